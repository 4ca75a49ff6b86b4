"""Changes to a document that happen whole or not at all."""
import contextlib
from typing import Any, Iterator


@contextlib.contextmanager
def one_step(document: Any, name: str) -> Iterator[None]:
    """Makes what is done inside one step of Undo, and takes it back on any error."""
    mode = document.UndoMode
    document.UndoMode = 1  # Without a window it is off, and nothing could be taken back.
    document.openTransaction(name)
    try:
        yield
        document.commitTransaction()
    except BaseException:
        document.abortTransaction()
        raise
    finally:
        document.UndoMode = mode
