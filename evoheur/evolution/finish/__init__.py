"""What follows the search."""
