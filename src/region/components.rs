//! The connected components of a graph that is still being built.

use petgraph::unionfind::UnionFind;

/// For each region, the sum of the weights of all regions in its connected component. `weights` has an entry for each
/// region, and `edges` holds indices into it.
pub(crate) fn component_sizes(weights: &[u32], edges: impl IntoIterator<Item = [usize; 2]>) -> Vec<u32> {
    let mut components = UnionFind::<usize>::new(weights.len());
    for [from, to] in edges {
        components.union(from, to);
    }
    let component_of = components.into_labeling();

    let mut sums = vec![0; weights.len()];
    for (&component, weight) in component_of.iter().zip(weights) {
        sums[component] += weight;
    }
    component_of.into_iter().map(|component| sums[component]).collect()
}
