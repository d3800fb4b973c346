"""Testing claims about families over many graphs."""
