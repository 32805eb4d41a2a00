"""The head and the tail of a stream of any length."""


class Excerpt:
    def __init__(self, each_end: int) -> None:
        self._each_end = each_end
        self._head = self._tail = b""
        self._total = 0

    def add(self, data: bytes) -> None:
        self._total += len(data)
        room = self._each_end - len(self._head)
        self._head += data[:room]
        self._tail = (self._tail + data[room:])[-self._each_end :]

    def text(self) -> str:
        cut = self._total - len(self._head) - len(self._tail)
        mark = f"\n[... {cut:,} bytes cut ...]\n" if cut else ""
        return (self._head + mark.encode() + self._tail).decode(errors="replace")
