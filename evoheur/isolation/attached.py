"""A channel to a worker in a container."""

import contextlib
import select
import struct
from collections.abc import Iterator
from typing import Any

from docker.errors import APIError, DockerException

from evoheur.errors import SandboxError
from evoheur.isolation import janitor
from evoheur.isolation.launcher import last_line

_STREAM_HEADER = struct.Struct(">BxxxI")


@contextlib.contextmanager
def engine_errors() -> Iterator[None]:
    try:
        yield
    except APIError as error:
        raise SandboxError(f"Docker failed: {error.explanation}") from None
    except (DockerException, OSError) as error:
        raise SandboxError(f"Docker failed: {error}") from None


class DockerChannel:
    """The attached stream, in which the engine interleaves standard output and standard error."""

    def __init__(self, api: Any, container: str, stream: Any) -> None:
        self._api, self._container, self._stream = api, container, stream
        self._socket = getattr(stream, "_sock", stream)
        self._pending = bytearray()
        self._errors = b""

    def write(self, data: bytes) -> None:
        with engine_errors():
            self._socket.sendall(data)

    def read(self, timeout: float) -> bytes:
        with engine_errors():
            if not select.select([self._socket], [], [], timeout)[0]:
                return b""
            data = self._socket.recv(2**18)
        if not data:
            said = last_line(self._errors.decode(errors="replace"))
            raise SandboxError(f"the container ended unexpectedly. {said}".strip())
        self._pending += data
        return self._output()

    def _output(self) -> bytes:
        output = bytearray()
        while len(self._pending) >= _STREAM_HEADER.size:
            stream, length = _STREAM_HEADER.unpack_from(self._pending)
            end = _STREAM_HEADER.size + length
            if len(self._pending) < end:
                break
            if stream == 1:
                output += self._pending[_STREAM_HEADER.size : end]
            else:
                self._errors = (self._errors + self._pending[_STREAM_HEADER.size : end])[-1000:]
            del self._pending[:end]
        return bytes(output)

    def close(self) -> None:
        self._stream._response.close()
        self._socket.close()
        with contextlib.suppress(DockerException, OSError):
            janitor.remove(self._api, self._container)
