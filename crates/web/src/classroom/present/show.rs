//! Where a presentation has got to, and what a key or a clicker does next.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Forward,
    Back,
    ToggleAnswer,
    ToggleWorking,
    TogglePin,
    Toggle(Side),
    FullScreen,
    Leave,
}

/// What stands in place of the sliders or the plot for a while.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Side {
    SetUp,
    QrCode,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Show {
    pub is_hidden: bool,
    /// How many steps of the working are on show. With none, the plot is.
    pub revealed: usize,
    pub steps: usize,
}

impl Show {
    /// The answer and then the working; but working that has been begun is finished first.
    pub fn forward(self) -> Option<Self> {
        let has_more = self.revealed < self.steps;
        if self.is_hidden && !(has_more && self.revealed > 0) {
            Some(Self { is_hidden: false, ..self })
        } else {
            has_more.then_some(Self { revealed: self.revealed + 1, ..self })
        }
    }

    pub fn back(self) -> Option<Self> {
        self.revealed.checked_sub(1).map(|revealed| Self { revealed, ..self })
    }
}

impl Command {
    /// `in_control` is whether the focus is on something that has its own use for arrows and the space bar.
    pub fn of_key(key: &str, in_control: bool) -> Option<Self> {
        Some(match key {
            "PageDown" => Self::Forward,
            "PageUp" => Self::Back,
            "Escape" => Self::Leave,
            _ if in_control => return None,
            "ArrowRight" | "ArrowDown" | " " => Self::Forward,
            "ArrowLeft" | "ArrowUp" => Self::Back,
            // A clicker's "blank the screen" button sends one of the last two.
            "a" | "b" | "." => Self::ToggleAnswer,
            "w" => Self::ToggleWorking,
            "p" => Self::TogglePin,
            "q" => Self::Toggle(Side::QrCode),
            "s" => Self::Toggle(Side::SetUp),
            "f" => Self::FullScreen,
            _ => return None,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sequence(start: Show) -> Vec<(bool, usize)> {
        std::iter::successors(start.forward(), |show| show.forward())
            .map(|show| (show.is_hidden, show.revealed))
            .collect()
    }

    #[test]
    fn the_answer_comes_before_the_working_unless_that_is_under_way() {
        let hidden = Show { is_hidden: true, revealed: 0, steps: 2 };
        assert_eq!(sequence(hidden), [(false, 0), (false, 1), (false, 2)]);
        assert_eq!(sequence(Show { revealed: 1, ..hidden }), [(true, 2), (false, 2)]);
        assert_eq!(hidden.back(), None);
    }
}
