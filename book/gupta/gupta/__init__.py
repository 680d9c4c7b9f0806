"""What Gupta, Mittal and Batra (2007) print, and our claims on it."""
