"""Run the end-to-end tests: all modules, or those named. $GMLCONF is the program to test."""

import sys
import unittest
from pathlib import Path


def main():
    modules = sys.argv[1:] or sorted(path.stem for path in Path(__file__).parent.glob("test_*.py"))
    result = unittest.TextTestRunner().run(unittest.defaultTestLoader.loadTestsFromNames(modules))
    broken = result.failures + result.errors
    failed = len({getattr(test, "test_case", test).id() for test, _ in broken})
    skipped = len(result.skipped)
    print(f"{result.testsRun - failed - skipped} passed, {failed} failed, {skipped} skipped")
    return 0 if result.wasSuccessful() and result.testsRun else 1


if __name__ == "__main__":
    sys.exit(main())
