//! How wide a connected group is: the weight of the edges that halving it across its length would cut.

use crate::community::network::Network;

/// Enough to straighten the cut.
const SMOOTHING_ROUNDS: usize = 30;

/// For each member, the other members that it has an edge to, by their places among the members, with the weights.
type Rows = Vec<Vec<(u32, f32)>>;

/// `members` are all the nodes of one label, ascending.
pub(super) fn width_of(network: &Network<'_>, members: &[u32], labels: &[u32]) -> f64 {
    let inner_row = |&node: &u32| {
        let inner = network.row(node).filter(|&(other, _)| labels[other as usize] == labels[node as usize]);
        inner.map(|(other, weight)| (members.partition_point(|&member| member < other) as u32, weight as f32)).collect()
    };
    let rows: Rows = members.iter().map(inner_row).collect();
    let positions = positions_along_the_length(&rows);

    let mut order: Vec<usize> = (0..members.len()).collect();
    order.sort_by(|&a, &b| positions[a].total_cmp(&positions[b]));
    let (first_half, second_half) = order.split_at(members.len() / 2);
    let mut is_in_second_half = vec![false; members.len()];
    second_half.iter().for_each(|&member| is_in_second_half[member] = true);
    let mut width = 0.0;
    for &(other, weight) in first_half.iter().flat_map(|&member| &rows[member]) {
        if is_in_second_half[other as usize] {
            width += f64::from(weight);
        }
    }
    width
}

/// The order of a search from one end, smoothed: each member takes its neighbours' mean, again and again.
fn positions_along_the_length(rows: &Rows) -> Vec<f64> {
    let far_end = breadth_first(rows, 0).pop().unwrap_or(0);
    let mut positions = vec![0.0; rows.len()];
    for (position, member) in breadth_first(rows, far_end).into_iter().enumerate() {
        positions[member as usize] = position as f64;
    }
    for _ in 0..SMOOTHING_ROUNDS {
        let mean_around = |row: &Vec<(u32, f32)>| {
            let (mut sum, mut weights) = (0.0, 0.0);
            for &(other, weight) in row {
                sum += f64::from(weight) * positions[other as usize];
                weights += f64::from(weight);
            }
            sum / f64::max(weights, 1.0)
        };
        positions = rows.iter().map(mean_around).collect();
        // The differences shrink fast, and would be lost to rounding beside what all have in common.
        let mean = positions.iter().sum::<f64>() / rows.len() as f64;
        positions.iter_mut().for_each(|position| *position -= mean);
    }
    positions
}

fn breadth_first(rows: &Rows, start: u32) -> Vec<u32> {
    let mut is_seen = vec![false; rows.len()];
    is_seen[start as usize] = true;
    let mut order = vec![start];
    let mut next = 0;
    while let Some(&member) = order.get(next) {
        for &(other, _) in &rows[member as usize] {
            if !std::mem::replace(&mut is_seen[other as usize], true) {
                order.push(other);
            }
        }
        next += 1;
    }
    order
}
