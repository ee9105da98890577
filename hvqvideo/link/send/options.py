"""What a caller asks of the sending end. The values are taken as already checked."""

from dataclasses import dataclass, field

from hvqvideo.link.wire.envelope import DEFAULT_PACKET, SenderEnvelopes


@dataclass(frozen=True)
class LinkOptions:
    max_packet: int = DEFAULT_PACKET
    overhead: int = 0
    """What the transport adds to each packet, and the cap must count."""
    expected_loss: float = 0
    """From 0 to 1."""
    fixed_rate: bool = False
    group: bool = False
    """Whether there may be receivers that are never heard."""
    key: bytes | None = field(default=None, repr=False)

    def new_envelopes(self) -> SenderEnvelopes:
        if self.key is None:
            return SenderEnvelopes()
        from hvqvideo.link.wire.sealing import SealedSenderEnvelopes

        return SealedSenderEnvelopes(self.key)
