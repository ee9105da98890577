"""hvqvideo receive"""

from argparse import Namespace

from hvqvideo.api.receiver import Receiver
from hvqvideo.cli import messages

_OPTIONS = "key", "one_way", "timeout", "max_size", "codebook", "threads"


def run(arguments: Namespace) -> int:
    record = arguments.output if (arguments.output or "").lower().endswith(".hvq") else None
    options = {name: getattr(arguments, name) for name in _OPTIONS}
    with Receiver(arguments.address, record=record, notify=messages.say, **options) as receiver:
        # Imported only now, so that what arrives meanwhile is kept.
        from hvqvideo.cli.reception import Reception

        reception = Reception(receiver, arguments)
        (reception.record if record else reception.write if arguments.output else reception.show)()
    reception.say_summary()
    return 0
