"""`python -m planplot` is the `planplot` command."""

from planplot.cli import main

if __name__ == "__main__":
    main()
