"""The Problem protocol and the bundled problems. Sandboxes import this, so it imports nothing."""
