//! The parts of a graph that hang together.

use petgraph::unionfind::UnionFind;

/// For each region, the sum of the weights in its part. Regions go by their index.
pub(crate) fn part_sizes(weights: &[u32], edges: impl IntoIterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut parts = UnionFind::<usize>::new(weights.len());
    edges.into_iter().for_each(|[a, b]| _ = parts.union(a, b));
    let (parts, mut sums) = (parts.into_labeling(), vec![0; weights.len()]);
    parts.iter().zip(weights).for_each(|(&part, weight)| sums[part] += weight);
    parts.into_iter().map(|part| sums[part]).collect()
}
