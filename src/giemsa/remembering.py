"""Answers that are worked out once in a process, and of which each caller gets its own copy."""

import pickle
from collections.abc import Callable
from functools import lru_cache, wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
T = TypeVar("T")


def remembered(most: int) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """For a function whose answer depends on nothing but the content of its arguments.

    Unlike `functools.cache`, it takes lists and dicts, and what a caller does to the answer
    reaches no other caller. The `most` latest answers are kept.
    """

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @lru_cache(maxsize=most)
        def answer(question: bytes) -> bytes:
            arguments, keywords = pickle.loads(question)
            return pickle.dumps(function(*arguments, **keywords))

        @wraps(function)
        def ask(*arguments: P.args, **keywords: P.kwargs) -> T:
            try:
                question = pickle.dumps((arguments, keywords))
            except (pickle.PicklingError, TypeError, AttributeError, RecursionError):
                return function(*arguments, **keywords)
            copy: T = pickle.loads(answer(question))
            return copy

        return ask

    return decorate
