//! The games on pegs, for someone who has not met them.

use super::bucharest_plus_plus::model::BucharestPlusPlus;
use super::{even::model::Even, model, odd::model::Odd};
use crate::families::lesson::{Board, Disk, Game, Lesson, Scene, row};

const DISK: (&str, &str) = (
    "Disk",
    "Each disk is one digit, and shows its value. The smallest is digit 0. No disk may lie on a smaller one.",
);

/// Each rule has the board, then the smallest disk's move, and then any other's.
fn scene(mut played: impl model::Game, game: Game) -> Scene {
    let digits = played.disks().digits.all();
    let disks = Vec::from_iter(digits.iter().map(|it| Disk {
        value: it.value,
        top: it.top,
        down: it.down,
    }));
    let mut rows = vec![row("digit goes", &disks, |_, it| if it.down { "down" } else { "up" })];
    if game == Game::Circle {
        rows.push(row("disk goes", &disks, |j, _| ["clockwise", "anticlockwise"][j % 2]));
    }
    let board = Some(Board { game, piles: played.piles(), disks });
    let turn = played.next().map_or(0, |step| step.position);
    Scene { board, ..Scene::new("disk", rows, turn, vec![1 + usize::from(turn > 0)]) }
}

pub(crate) const ODD: Lesson = Lesson {
    title: "Algorithm ODD",
    source: "Herter and Rote, section 4",
    rule: &[
        "There is a peg for each value, in a row. A disk's peg is its digit, and it moves only to a neighbouring peg.",
        "The smallest disk crosses the whole row, one peg a step.",
        "Then the smallest top disk on any other peg moves one peg. It keeps its direction, and turns round at the ends.",
    ],
    terms: &[DISK],
    example: "reflected --radix 5 --digits 3",
    scene: |code, rank| scene(Odd::at(code.shape(), rank), Game::Row),
};

pub(crate) const BUCHAREST: Lesson = Lesson {
    title: "The Tower of Bucharest",
    source: "Herter and Rote, section 2",
    rule: &[
        "This is the Tower of Hanoi in which a disk moves only to a neighbouring peg. A disk's peg is its digit.",
        "The smallest disk crosses from one outer peg to the other, in two steps.",
        "Then the only move that does not touch it is made, between the two other pegs.",
    ],
    example: "reflected --radix 3 --digits 3",
    ..ODD
};

pub(crate) const BUCHAREST_PLUS_PLUS: Lesson = Lesson {
    title: "The Tower of Bucharest++",
    source: "Herter and Rote, section 6",
    rule: &[
        "Each disk has a dial that shows its digit. It lies on the left peg at 0, on the right one at its largest value, and otherwise in the middle.",
        "The smallest disk turns its dial, one value a step, until it has crossed from one outer peg to the other.",
        "Then the smaller top disk of the two other pegs turns its dial once, and changes its peg if the dial says so.",
    ],
    terms: &[
        DISK,
        (
            "Dial",
            "It always turns clockwise: up through the values on its right side, and down again on its left.",
        ),
    ],
    example: "reflected --radices 5,3,5",
    scene: |code, rank| scene(BucharestPlusPlus::at(code.shape(), rank), Game::Dials),
};

pub(crate) const EVEN: Lesson = Lesson {
    title: "Algorithm EVEN",
    source: "Herter and Rote, section 5",
    rule: &[
        "For radix m there are m + 1 pegs in a circle. The pegs only tell which disk moves: each move takes that disk's digit one further, up and then down again.",
        "The smallest disk makes m − 1 moves clockwise.",
        "Then the smallest top disk on any other peg makes one move: disks 2, 4, 6… clockwise, and disks 1, 3, 5… anticlockwise.",
    ],
    terms: &[DISK],
    example: "reflected --radix 4 --digits 3",
    scene: |code, rank| scene(Even::at(code.shape(), rank), Game::Circle),
};

pub(crate) const HANOI: Lesson = Lesson {
    title: "The Tower of Hanoi",
    source: "Herter and Rote, section 1.5",
    rule: &[
        "Three pegs stand in a circle. The pegs only tell which disk moves: each move flips that disk's bit.",
        "On every other step the smallest disk moves one peg clockwise.",
        "In between, the only other move is made. Disks 2, 4, 6… then always go clockwise, and disks 1, 3, 5… anticlockwise.",
    ],
    example: "reflected --radix 2 --digits 4",
    ..EVEN
};
