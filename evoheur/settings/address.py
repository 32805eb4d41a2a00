"""A service's address, as people paste it. No error repeats it, since it may hold a key."""

import ipaddress
import re
from urllib.parse import SplitResult, parse_qsl, urlsplit

from evoheur.errors import InputError

KEY_LIKE = re.compile(r"(?<![A-Za-z])(?:sk-|gsk_|xai-|hf_|AIza)[\w-]{16,}")
_WRAPPING = " \t\r\n\xa0\"'`‘’“”<>"
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\ufeff]")
_LEAD_IN = re.compile(r"^(?:POST\s+|(?:export\s+)?[\w-]*(?:url|base|endpoint)\s*=)", re.I)
_SCHEME = re.compile(r"^(https?)(?::/*|//)", re.I)
_LOCAL_NAMES = (".local", ".localhost", ".internal", ".lan")
_VERSION = re.compile(r"(?!sk-)[\w.-]{1,24}")


def tidy_address(text: str, name: str, *, stored: bool) -> str:
    """With its scheme, and nothing around it. One that is `stored` may hold no password."""
    text = _LEAD_IN.sub("", _INVISIBLE.sub("", text).strip(_WRAPPING))
    text = re.sub(r"\s*([:/])\s*", r"\1", text.lstrip(_WRAPPING).rstrip(_WRAPPING + ",;."))
    parts = _split(_SCHEME.sub(lambda found: f"{found[1].lower()}://", text))
    if parts is None:
        raise InputError(f"{name}: expected an address such as http://localhost:8000/v1")
    if stored and (parts.username or parts.password):
        raise key_refused(name)
    for field, value in parse_qsl(parts.query, keep_blank_values=True):
        if field.lower().replace("_", "-") != "api-version" or not _VERSION.fullmatch(value):
            raise InputError(
                f"{name}: only api-version may follow a `?`; put the key in OPENAI_API_KEY"
            )
    return parts._replace(path=re.sub("/+", "/", parts.path).rstrip("/"), fragment="").geturl()


def key_refused(name: str) -> InputError:
    return InputError(f"{name}: it is stored with the run, so put the key in OPENAI_API_KEY")


def _split(text: str) -> SplitResult | None:
    has_scheme = "://" in text.partition("?")[0]
    try:
        parts = urlsplit(text if has_scheme else f"//{text.removeprefix('//')}")
        host, port = parts.hostname, parts.port
    except ValueError:
        return None
    if not host or port == 0:
        return None
    if has_scheme:
        return parts if parts.scheme in ("http", "https") else None
    if host.isdecimal() or KEY_LIKE.match(parts.netloc) or not re.fullmatch(r"[\w.:-]+", host):
        return None
    is_plain = port not in (443, 8443) if port else _is_local(host)
    return parts._replace(scheme="http" if is_plain else "https")


def _is_local(host: str) -> bool:
    try:
        return not ipaddress.ip_address(host).is_global
    except ValueError:
        return "." not in host or host.endswith(_LOCAL_NAMES)
