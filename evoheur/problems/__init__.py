"""The Problem protocol and the bundled problems. Sandboxes import this, so it stays light."""

from evoheur.problems import renamed

renamed.install()
