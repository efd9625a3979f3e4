import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace
from inspect import signature

import pytest

from fanfold.base.advice import Place
from fanfold.base.frozen import frozen


@pytest.mark.parametrize("declare", [frozen, dataclass(frozen=True)])
def test_it_acts_as_a_frozen_dataclass(declare):
    @declare
    class Card:
        text: str
        note: str = field(default="", compare=False, repr=False)

    card = Card("A", "first")
    assert len({card, Card("A"), replace(card, text="B")}) == 2
    assert card != ("A", "first")
    assert repr(card).endswith(".Card(text='A')")
    with pytest.raises(FrozenInstanceError):
        card.text = "B"
    with pytest.raises(FrozenInstanceError):
        del card.text


def test_it_takes_the_arguments_that_a_dataclass_does():
    def deck_made_by(declare):
        @declare
        class Deck:
            name: str
            marked: bool = field(default=False, kw_only=True)
            cards: list = field(default_factory=list)

            def __post_init__(self):
                self.cards.append(self.name)

        return Deck

    ours, theirs = deck_made_by(frozen), deck_made_by(dataclass(frozen=True))
    assert list(signature(ours).parameters) == list(signature(theirs).parameters)
    for deck in (ours, theirs):
        assert (deck("A").cards, deck("B").cards) == (["A"], ["B"])
        assert asdict(deck("A", ["B"], marked=True)) == {
            "name": "A",
            "marked": True,
            "cards": ["B", "A"],
        }
        for arguments in [(), ("A", [], True)]:
            with pytest.raises(TypeError, match=r"Deck.__init__"):
                deck(*arguments)


def test_a_frozen_dataclass_can_be_built_on_it():
    @dataclass(frozen=True)
    class Labelled(Place):
        label: str = ""

    place = Labelled("deck.jcl", 3, label="A")
    assert (place.line, place.label) == (3, "A")
    assert pickle.loads(pickle.dumps(Place("deck.jcl", 3))) == Place("deck.jcl", 3)
