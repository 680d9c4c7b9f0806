"""What the chapter on Sarada Devi et al. needs beside its notebook."""
