"""Ordering the rows of a slab that tie on the key bytes seen so far.

The rows fall into groups, and all the groups are sorted at once, each row behind the number of its
group. The next few key bytes are sorted as numbers, which settles most rows, and what is left of
the others as strings.
"""

import numpy as np

from ..records import Flags, Integers, Matrix, put, rows_of, stable_order

MOST_ROWS = 0xFFFF
"""A row's place and its group's number must each fit in two bytes."""
_GROUP = 2
_DIGIT = 6
"""So many bytes go into a 64-bit number, above the row's place."""
_PLACE = np.uint64(0xFFFF)
_NEAR = 2 * _DIGIT - _GROUP
_FEW_ROWS = 600
"""So few are sorted faster as strings."""


def within_groups(keys: Matrix, first: Flags) -> Integers:
    """The rows of each group in ascending order, equal ones as they came.

    `first` says which rows start a group.
    """
    tied = np.flatnonzero(_in_company(first))
    if 2 * len(tied) > max(len(keys), _FEW_ROWS):
        order, first = _as_numbers(keys[:, :_NEAR], first)
        if keys.shape[1] <= _NEAR:
            return order
        keys, tied = keys[:, _NEAR:], np.flatnonzero(_in_company(first))
    else:
        order = np.arange(len(keys))
    rows = order.take(tied)
    rest = _behind_groups(rows_of(keys, rows), first.take(tied), _GROUP + keys.shape[1])
    order[tied] = rows.take(stable_order(rest))
    return order


def _as_numbers(keys: Matrix, first: Flags) -> tuple[Integers, Flags]:
    """The order on these few bytes, and the finer groups in it.

    The last digit is sorted on first, as on a card sorter.
    """
    starts = range(0, _GROUP + keys.shape[1], _DIGIT)
    rows = _behind_groups(keys, first, starts[-1] + 8)
    digits = [rows[:, at : at + 8].view(">u8")[:, 0] & ~_PLACE for at in starts]
    order = places = np.arange(len(keys))
    for digit in reversed(digits):
        words = (digit if order is places else digit.take(order)) | places.view(np.uint64)
        words.sort()
        words &= _PLACE
        order = words.view(np.int64) if order is places else order.take(words.view(np.int64))
    finer = first.copy()
    for digit in digits:
        words = digit.take(order)
        finer[1:] |= words[1:] != words[:-1]
    return order, finer


def _behind_groups(keys: Matrix, first: Flags, width: int) -> Matrix:
    rows = np.zeros((len(keys), width), np.uint8)
    rows[:, :_GROUP].view(">u2")[:, 0] = np.cumsum(first, dtype=np.uint16)
    put(rows, _GROUP, keys)
    return rows


def _in_company(first: Flags) -> Flags:
    """Which rows are not a group by themselves."""
    alone = first.copy()
    alone[:-1] &= first[1:]
    return ~alone
