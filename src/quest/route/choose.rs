//! Chooses the two ends of a route.

use std::ops::RangeInclusive;

use crate::base::error::{Error, Result, ensure, error};
use crate::determinism::random::Random;
use crate::quest::request::Request;
use crate::region::search::Search;

/// The length of a route when the caller leaves it open.
const USUAL_HOPS: RangeInclusive<u32> = 2..=5;

/// Regions that one request may visit, over all the starts that it tries.
const WORK: usize = 4_000_000;

/// Starts drawn with a leaning to towns, before all are tried in random order.
const FAVOURED_STARTS: usize = 4;

/// The shortest path between two regions that suit the request, with an objective somewhere on it.
pub(super) fn path(request: &Request, random: &mut Random) -> Result<Vec<usize>> {
    let (origin, reachable) = (request.access.regions[0], &request.access.regions);
    let id = |region: usize| request.graph.regions()[region].id;
    if let Some(end) = request.end {
        let from = request.start.unwrap_or(origin);
        ensure!(
            reachable.contains(&end),
            Unsatisfiable,
            "quests.end: region {} cannot be reached from region {}",
            id(end),
            id(from)
        );
    }
    ensure!(
        reachable.iter().any(|&region| request.has_objective(region)),
        Unsatisfiable,
        "none of the {} regions that can be reached has unpromised stock for an objective; restock, or abandon a quest",
        reachable.len()
    );
    let (least, most) = (request.options.min_hops, request.options.max_hops);
    let allowed = least.unwrap_or(0)..=most.unwrap_or(u32::MAX);
    let liked_least = least.unwrap_or(*USUAL_HOPS.start()).min(*allowed.end());
    let liked = liked_least..=most.unwrap_or(liked_least + USUAL_HOPS.end() - USUAL_HOPS.start());

    let mut chooser = Chooser {
        request,
        search: Search::new(request.graph.links(), |edge| request.passable(edge, usize::MAX)),
        worthwhile: vec![false; request.graph.regions().len()],
        work: 0,
        longest: 0,
    };
    for hops in [liked, allowed.clone()] {
        if let Some(path) = chooser.within(&hops, random)? {
            return Ok(path);
        }
    }
    Err(chooser.why_none(&allowed))
}

struct Chooser<'a, Open> {
    request: &'a Request<'a>,
    search: Search<'a, Open>,
    /// For each region of the latest search, whether the path to it has an objective.
    worthwhile: Vec<bool>,
    work: usize,
    longest: u32,
}

impl<Open: Fn(usize) -> bool> Chooser<'_, Open> {
    fn within(&mut self, hops: &RangeInclusive<u32>, random: &mut Random) -> Result<Option<Vec<usize>>> {
        match (self.request.start, self.request.end) {
            (Some(start), end) => return self.from(start, end, hops, random),
            // Edges are two-way, so one search from the end stands for a search from every start.
            (None, Some(end)) => {
                return Ok(self.from(end, None, hops, random)?.map(|path| path.into_iter().rev().collect()));
            }
            (None, None) => {}
        }
        let (reachable, regions) = (&self.request.access.regions, self.request.graph.regions());
        for _ in 0..FAVOURED_STARTS {
            let draws = std::array::from_fn::<_, 2, _>(|_| reachable[random.below(reachable.len())]);
            let start = draws[usize::from(regions[draws[1]].civilisation > regions[draws[0]].civilisation)];
            if let Some(path) = self.from(start, None, hops, random)? {
                return Ok(Some(path));
            }
        }
        let mut untried = if (*hops.start() as usize) < reachable.len() { reachable.clone() } else { Vec::new() };
        while let Some(start) = random.take(&mut untried) {
            if let Some(path) = self.from(start, None, hops, random)? {
                return Ok(Some(path));
            }
        }
        Ok(None)
    }

    fn from(
        &mut self,
        start: usize,
        end: Option<usize>,
        hops: &RangeInclusive<u32>,
        random: &mut Random,
    ) -> Result<Option<Vec<usize>>> {
        ensure!(
            self.work < WORK,
            OutOfWork,
            "gave up after {WORK} regions were searched; widen quests.min_hops and quests.max_hops, or name quests.start"
        );
        let mut ends = Vec::new();
        self.search.start(start, *hops.end());
        while let Some(region) = self.search.next() {
            let visit = self.search.visit(region);
            self.work += 1;
            self.longest = self.longest.max(visit.hops);
            self.worthwhile[region] =
                (region != start && self.worthwhile[visit.previous as usize]) || self.request.has_objective(region);
            if self.worthwhile[region] && hops.contains(&visit.hops) && end.is_none_or(|end| end == region) {
                ends.push(region);
            }
            if end == Some(region) {
                break;
            }
        }
        // A route is better for ending on something to do.
        let mut draws = std::iter::from_fn(|| random.take(&mut ends));
        let end = draws.next().map(|first| {
            std::iter::once(first).chain(draws).find(|&end| self.request.has_objective(end)).unwrap_or(first)
        });
        Ok(end.map(|end| self.search.path_to(end)))
    }

    fn why_none(&mut self, hops: &RangeInclusive<u32>) -> Error {
        let id = |region: usize| self.request.graph.regions()[region].id;
        let (least, longest) = (*hops.start(), self.longest);
        if let Some((start, end)) = self.request.start.zip(self.request.end) {
            let length = self.search.path(start, end).map_or(0, |path| path.len() as u32 - 1);
            let why = if hops.contains(&length) {
                "no region on it has unpromised stock for an objective".to_owned()
            } else {
                format!("it has {length} hops, which quests.min_hops and quests.max_hops rule out")
            };
            return error!(
                Unsatisfiable,
                "the shortest path from region {} to region {} will not do: {why}",
                id(start),
                id(end)
            );
        }
        if longest < least {
            return error!(
                Unsatisfiable,
                "quests.min_hops: no shortest path has {least} hops; the longest found has {longest}"
            );
        }
        error!(Unsatisfiable, "no path of the length asked for passes a region with unpromised stock for an objective")
    }
}
