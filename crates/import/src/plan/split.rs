//! Life data with a column for each state: their times side by side, or their counts beside one time.

use super::Layout;
use crate::Task;

const COUNT_WORDS: &str = "number,no,n,of,unit,count,qty,quantity";
const TIME_WORDS: &str = "time,to,at,life,age,hour,cycle,day,km,mile";

/// Each row of the file gives a row for each of `columns` that has something to say.
pub struct Split {
    /// The field that the columns fill in turn.
    pub field: usize,
    pub is_of_counts: bool,
    /// Columns of the file, each with its state.
    pub columns: Vec<(usize, usize)>,
}

impl Split {
    pub fn find(task: Task, layout: &Layout) -> Option<Self> {
        let state = &task.fields[task.state_field()?];
        let life = task.fields.iter().position(|field| field.required && field.is_life())?;
        let count = task.fields.iter().position(|field| field.key == "count");
        let pair = |fillers: &str, suits: &dyn Fn(usize) -> bool| {
            let named = (0..layout.width).filter(|column| suits(*column));
            let named = named
                .filter_map(|column| Some((column, layout.headings[column].state_named(state, fillers)?)));
            Some(named.collect::<Vec<_>>())
                .filter(|named| matches!(named[..], [(_, first), (_, second)] if first != second))
        };
        let has_other_life = |pair: &[(usize, usize)]| {
            let mut others = (0..layout.width).filter(|column| pair.iter().all(|(taken, _)| taken != column));
            others.any(|column| layout.headings[column].likeness(&task.fields[life]) > 0)
        };
        let is_time =
            |column: usize| layout.columns[column].is_numeric() && !layout.columns[column].is_binary();
        let unit = |(column, _): (usize, usize)| layout.headings[column].unit(&task.fields[life]);
        let counts = pair(COUNT_WORDS, &|column| layout.columns[column].is_whole())
            .filter(|pair| has_other_life(pair));
        let times = || {
            pair(TIME_WORDS, &is_time).filter(|pair| !has_other_life(pair) && unit(pair[0]) == unit(pair[1]))
        };
        match counts {
            Some(columns) => Some(Self { field: count?, is_of_counts: true, columns }),
            None => Some(Self { field: life, is_of_counts: false, columns: times()? }),
        }
    }
}
