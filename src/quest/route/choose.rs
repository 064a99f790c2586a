//! Chooses the two ends of a route.
//!
//! A start is drawn, and one Dijkstra search from it, cut off at the most hops, lists every region that would do as the
//! end. If there is none, another start is tried. This is done first for the preferred lengths, and then for every
//! length that the request allows.

use std::ops::RangeInclusive;

use crate::base::error::{Error, Result, ensure, error};
use crate::determinism::random::Random;
use crate::quest::request::{ALL_LOCKS, Request};
use crate::region::RegionRef;
use crate::region::search::Search;

/// The length of a route when the caller leaves it open.
const USUAL_HOPS: RangeInclusive<u32> = 2..=5;

/// The regions that one request may visit, over all the starts that it tries. Without this bound, a request that cannot
/// be met would search a large graph once from each of its regions.
const MAX_VISITS: usize = 4_000_000;

/// How many starts are drawn with a leaning to towns, before all starts are tried in random order.
const FAVOURED_STARTS: usize = 4;

/// The shortest path between two regions that suit the request, with an objective somewhere on it.
pub(super) fn path(request: &Request, random: &mut Random) -> Result<Vec<usize>> {
    check_is_possible(request)?;

    // Where the request leaves a limit open, the usual lengths stand in for it.
    let min_hops = request.options.min_hops;
    let max_hops = request.options.max_hops;
    let allowed = min_hops.unwrap_or(0)..=max_hops.unwrap_or(u32::MAX);
    let preferred_min = min_hops.unwrap_or(*USUAL_HOPS.start()).min(*allowed.end());
    let preferred_max = max_hops.unwrap_or(preferred_min + USUAL_HOPS.end() - USUAL_HOPS.start());

    let mut chooser = Chooser {
        request,
        search: Search::new(request.graph.links(), |edge| request.passable(edge, ALL_LOCKS)),
        passes_objective: vec![false; request.graph.regions().len()],
        visits: 0,
        most_hops_seen: 0,
    };
    for hops in [preferred_min..=preferred_max, allowed.clone()] {
        if let Some(path) = chooser.path_within(&hops, random)? {
            return Ok(path);
        }
    }
    Err(chooser.explain_failure(&allowed))
}

/// Fails at once where no search could succeed.
fn check_is_possible(request: &Request) -> Result<()> {
    let regions = request.graph.regions();
    let reachable = &request.access.regions;
    if let Some(end) = request.end {
        let from = request.start.unwrap_or(reachable[0]);
        ensure!(
            reachable.contains(&end),
            Unsatisfiable,
            "quests.end: region {} cannot be reached from region {}",
            RegionRef::from(&regions[end]),
            RegionRef::from(&regions[from])
        );
    }
    ensure!(
        reachable.iter().any(|&region| request.has_objective(region)),
        Unsatisfiable,
        "none of the {} regions that can be reached has unpromised stock for an objective; restock, or abandon a quest",
        reachable.len()
    );
    Ok(())
}

/// The state that the searches of one request share.
struct Chooser<'a, Open> {
    request: &'a Request<'a>,
    search: Search<'a, Open>,
    /// For each region of the latest search, whether the path to it passes a region that supports an objective.
    passes_objective: Vec<bool>,
    /// The regions visited so far, which count against [`MAX_VISITS`].
    visits: usize,
    /// The length of the longest shortest path so far, for the message if none will do.
    most_hops_seen: u32,
}

impl<Open: Fn(usize) -> bool> Chooser<'_, Open> {
    /// Draws a path whose length is among `hops`, and that has the ends that the request names.
    fn path_within(&mut self, hops: &RangeInclusive<u32>, random: &mut Random) -> Result<Option<Vec<usize>>> {
        match (self.request.start, self.request.end) {
            (Some(start), end) => self.path_from(start, end, hops, random),
            (None, Some(end)) => {
                // Where all edges are two-way, one search from the end stands for a search from every start.
                let mut path = self.path_from(end, None, hops, random)?;
                if let Some(path) = &mut path {
                    path.reverse();
                }
                if self.request.graph.edges().iter().all(|edge| edge.one_way().is_none()) {
                    return Ok(path);
                }
                self.path_to(end, path.map(|path| path[0]), hops, random)
            }
            (None, None) => self.path_from_any_start(hops, random),
        }
    }

    /// Draws a path to `end` by a search from each start in turn, the likely one first.
    fn path_to(
        &mut self,
        end: usize,
        likely_start: Option<usize>,
        hops: &RangeInclusive<u32>,
        random: &mut Random,
    ) -> Result<Option<Vec<usize>>> {
        let mut untried = self.request.access.regions.clone();
        let mut next = likely_start.or_else(|| random.take(&mut untried));
        while let Some(start) = next {
            if let Some(path) = self.path_from(start, Some(end), hops, random)? {
                return Ok(Some(path));
            }
            next = random.take(&mut untried);
        }
        Ok(None)
    }

    fn path_from_any_start(&mut self, hops: &RangeInclusive<u32>, random: &mut Random) -> Result<Option<Vec<usize>>> {
        let reachable = &self.request.access.regions;
        let regions = self.request.graph.regions();

        // Taking the more civilised of two random regions favours towns, and still lets a quest start anywhere.
        for _ in 0..FAVOURED_STARTS {
            let first = reachable[random.below(reachable.len())];
            let second = reachable[random.below(reachable.len())];
            let start = if regions[second].civilisation > regions[first].civilisation { second } else { first };
            if let Some(path) = self.path_from(start, None, hops, random)? {
                return Ok(Some(path));
            }
        }

        // Try every start, unless there are too few regions for so long a path.
        if *hops.start() as usize >= reachable.len() {
            return Ok(None);
        }
        let mut untried = reachable.clone();
        while let Some(start) = random.take(&mut untried) {
            if let Some(path) = self.path_from(start, None, hops, random)? {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    fn path_from(
        &mut self,
        start: usize,
        end: Option<usize>,
        hops: &RangeInclusive<u32>,
        random: &mut Random,
    ) -> Result<Option<Vec<usize>>> {
        ensure!(
            self.visits < MAX_VISITS,
            OutOfWork,
            "gave up after {MAX_VISITS} regions were searched; widen quests.min_hops and quests.max_hops, or name \
             quests.start"
        );

        // List the regions that would do as the end.
        let mut ends = Vec::new();
        self.search.start(start, *hops.end());
        while let Some(region) = self.search.next() {
            let visit = self.search.visit(region);
            self.visits += 1;
            self.most_hops_seen = self.most_hops_seen.max(visit.hops);

            // The search yields a region after the one before it on its path, so that one's flag is up to date.
            let has_passed_one = region != start && self.passes_objective[visit.previous as usize];
            self.passes_objective[region] = has_passed_one || self.request.has_objective(region);
            if self.passes_objective[region] && hops.contains(&visit.hops) && end.is_none_or(|end| end == region) {
                ends.push(region);
            }
            if end == Some(region) {
                break;
            }
        }
        Ok(self.draw_end(ends, random).map(|end| self.search.path_to(end)))
    }

    /// Draws an end that has an objective of its own if any has, since a route is better for ending on something to do.
    fn draw_end(&self, mut ends: Vec<usize>, random: &mut Random) -> Option<usize> {
        let mut first_drawn = None;
        while let Some(end) = random.take(&mut ends) {
            if self.request.has_objective(end) {
                return Some(end);
            }
            first_drawn.get_or_insert(end);
        }
        first_drawn
    }

    /// The error for a request that no path meets, with the most telling cause.
    fn explain_failure(&mut self, hops: &RangeInclusive<u32>) -> Error {
        let regions = self.request.graph.regions();
        if let (Some(start), Some(end)) = (self.request.start, self.request.end) {
            let length = self.search.path(start, end).map_or(0, |path| path.len() as u32 - 1);
            let why = if hops.contains(&length) {
                "no region on it has unpromised stock for an objective".to_owned()
            } else {
                format!("it has {length} hops, which quests.min_hops and quests.max_hops rule out")
            };
            return error!(
                Unsatisfiable,
                "the shortest path from region {} to region {} will not do: {why}",
                RegionRef::from(&regions[start]),
                RegionRef::from(&regions[end])
            );
        }
        let least = *hops.start();
        let longest = self.most_hops_seen;
        if longest < least {
            return error!(
                Unsatisfiable,
                "quests.min_hops: no shortest path has {least} hops; the longest found has {longest}"
            );
        }
        error!(Unsatisfiable, "no path of the length asked for passes a region with unpromised stock for an objective")
    }
}
