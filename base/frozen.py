"""`@dataclass(frozen=True)`, quicker to declare.

A dataclass compiles six methods as its module is imported, which over the core's classes is a
quarter of a short job's time. Here it only gathers the fields, and one short method is compiled.
"""

from dataclasses import MISSING, FrozenInstanceError, dataclass, field, fields
from operator import attrgetter
from typing import Any, TypeVar, dataclass_transform

Declared = TypeVar("Declared")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(cls: type[Declared]) -> type[Declared]:
    cls.__doc__ = cls.__doc__ or cls.__name__  # Or one is made from the signature, slowly.
    made: Any = dataclass(init=False, eq=False, repr=False)(cls)
    made.__dataclass_params__.frozen = True  # Or no frozen dataclass could be built on it.
    names = {it.name for it in fields(made)}
    compared = attrgetter("__class__", *(it.name for it in fields(made) if it.compare))

    def refusing(change: Any) -> Any:
        def method(self: Any, name: str, *value: object) -> None:
            if type(self) is cls or name in names:
                raise FrozenInstanceError(f"cannot change field {name!r}")
            change(self, name, *value)

        return method

    methods = {
        "__init__": _initializer(made),
        "__setattr__": refusing(object.__setattr__),
        "__delattr__": refusing(object.__delattr__),
        "__eq__": lambda self, other: (
            compared(self) == compared(other) if type(other) is type(self) else NotImplemented
        ),
        "__hash__": lambda self: hash(compared(self)),
        "__repr__": _shown,
    }
    for name, method in methods.items():
        if vars(cls).get(name) is None:
            setattr(cls, name, method)
    return cls


def _initializer(cls: Any) -> Any:
    scope: dict[str, Any] = {"_set": object.__setattr__, "_MISSING": MISSING}
    by_place, by_name, lines = ["self"], [], []
    for it in fields(cls):
        if not it.init:
            raise TypeError(f"{cls.__name__}.{it.name} has init=False, which needs @dataclass")
        parameter = value = it.name
        if it.default_factory is not MISSING:
            scope[f"_new_{it.name}"] = it.default_factory
            parameter += "=_MISSING"
            value = f"_new_{it.name}() if {it.name} is _MISSING else {it.name}"
        elif it.default is not MISSING:
            scope[f"_usual_{it.name}"] = it.default
            parameter += f"=_usual_{it.name}"
        (by_name if it.kw_only else by_place).append(parameter)
        lines.append(f"_set(self, {it.name!r}, {value})")
    lines += ["self.__post_init__()"] * hasattr(cls, "__post_init__")
    parameters = ", ".join(by_place + ["*"] * bool(by_name) + by_name)
    exec(f"def __init__({parameters}): {'; '.join(lines)}", scope)
    method = scope["__init__"]
    method.__qualname__ = f"{cls.__qualname__}.__init__"
    method.__annotations__ = {it.name: it.type for it in fields(cls)} | {"return": None}
    return method


def _shown(self: Any) -> str:
    values = (f"{it.name}={getattr(self, it.name)!r}" for it in fields(self) if it.repr)
    return f"{type(self).__qualname__}({', '.join(values)})"
