//! The constant-time half-growing cube, for someone who has not met it.

use super::model::{DigitState, Shells};
use crate::families::lesson::{FOCUS, Lesson, Scene, row, those};

pub(crate) const LESSON: Lesson = Lesson {
    title: "The half-growing cube",
    source: "van Krieken, section 3.5",
    rule: &[
        "Levels 0 and 1 walk along two sides of a square: digit 0 or digit 1 steps by 1.",
        "When the faster levels have walked their whole route, a higher level steps its own digit by 1, between 0 and its shell.",
        "A level that has walked all of its shell grows or shrinks: its one digit that is not 0 goes up or down by 1.",
    ],
    terms: &[
        (
            "Shell",
            "The words whose largest digit is the same. The code gives all of shell 0, then all of shell 1, and so on.",
        ),
        (
            "Level",
            "Level i is digits 0 to i, which make a smaller cube. Its shell is the largest of them.",
        ),
        (
            "Grow, shrink",
            "A level goes out to its next shell, or back to the one before. The slowest level only grows.",
        ),
        FOCUS,
    ],
    example: "half-growing --digits 3 --max 3",
    scene: |code, rank| {
        let model = Shells::at(code.shape(), rank);
        let (levels, mover) = (model.levels.all(), model.clone().next().map(|it| it.position));
        let upper = model.index.max(1).min(levels.len() - 1);
        let resizes = upper == 0 || levels[upper].resizing;
        let turn = if resizes { upper } else { model.index };
        let next = |j: usize, it: &DigitState| match (it.resizing, it.growing, it.rising) {
            _ if upper == 0 => "grow",
            // A level's change of shell can fall to the digit below its own.
            _ if j != turn && mover == Some(j) => "follow",
            (true, true, _) => "grow",
            (true, ..) => "shrink",
            (.., true) => "step up",
            _ => "step down",
        };
        let shell = |j, it: &DigitState| if j == 0 { it.value } else { it.shell };
        let rows = vec![row("shell", levels, shell), row("next move", levels, next)];
        let scene = Scene::new(
            "level",
            rows,
            turn,
            those([!resizes && turn < 2, !resizes && turn >= 2, resizes]),
        );
        Scene { pointers: model.focus.0.all().into(), ..scene }
    },
};
