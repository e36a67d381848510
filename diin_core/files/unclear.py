"""The error for a file that can be read more than one way."""

from collections.abc import Mapping

from diin_core.messages import InputError, Message


class UnclearError(InputError):
    """`choices` are the values that `flag` may take, each with what it would give."""

    def __init__(self, message: Message, flag: str, choices: Mapping[str, Message | str]) -> None:
        super().__init__(message)
        self.flag, self.choices = flag, choices
