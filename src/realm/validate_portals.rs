//! Checks that a realm's areas are joined as its portals say, from what a game can see of both.

use std::collections::BTreeMap;

use super::{AreaId, Portal, Realm};
use crate::base::error::{Result, ensure, error};
use crate::region::RegionId;

impl Realm {
    /// Checks that portals come in pairs, that only they lead from one area to another, that each area has a way in,
    /// that keys fit only their own area's locks, and that markers lead through portals.
    pub(super) fn validate_portals(&self) -> Result<()> {
        let by_id: BTreeMap<&str, &Portal> = self.portals().iter().map(|portal| (&*portal.id, portal)).collect();
        let area_of: BTreeMap<RegionId, AreaId> = self.sites().iter().map(|site| (site.region, site.area)).collect();
        let mut ways = Vec::new();
        for portal in self.portals() {
            let id = &portal.id;
            ensure!(
                area_of.get(&portal.region) == Some(&portal.area),
                FailedValidation,
                "{id:?} is in no region of its area"
            );
            let area = self.areas().get(portal.to_area as usize);
            let area = area.ok_or_else(|| error!(FailedValidation, "{id:?} leads to no area"))?;
            if area.map.is_some() {
                let exit = by_id.get(&*portal.exit).filter(|exit| exit.area == area.id && exit.exit == *id);
                let exit = exit.ok_or_else(|| error!(FailedValidation, "no portal leads back to {id:?}"))?;
                ways.push((portal.region, exit.region));
            }
        }
        for area in self.areas() {
            let Some(parent) = area.parent.filter(|&parent| self.areas()[parent as usize].map.is_some()) else {
                continue;
            };
            let has_way_in = self.portals().iter().any(|portal| portal.area == parent && portal.to_area == area.id);
            ensure!(has_way_in, FailedValidation, "no portal leads into area {}", area.id);
        }

        let graph = self.journal.graph();
        for &(from, to) in &ways {
            let has_edge = graph.edges().iter().any(|edge| (edge.from, edge.to) == (from.min(to), from.max(to)));
            ensure!(has_edge, FailedValidation, "the portal from region {from} to region {to} is no edge of the graph");
        }
        for edge in graph.edges() {
            let (from, to) = (edge.from, edge.to);
            let has_way = area_of[&from] == area_of[&to] || ways.contains(&(from, to));
            ensure!(has_way, FailedValidation, "no portal leads from region {from} to region {to}");
            let mut keys = graph.keys().iter().filter(|key| edge.lock.as_ref() == Some(&key.name));
            let foreign = keys.find(|key| area_of[&key.region] != area_of[&from]);
            ensure!(foreign.is_none(), FailedValidation, "{foreign:?} opens a lock in another area than its own");
        }

        let here = area_of[&self.journal.region()];
        for marker in self.markers() {
            let is_sound = match &marker.portal {
                Some(id) => by_id.get(&**id).is_some_and(|next| next.area == here && next.position == marker.waypoint),
                None => marker.area == here && marker.position == marker.waypoint,
            };
            ensure!(is_sound, FailedValidation, "quest {}'s marker leads nowhere from area {here}", marker.quest);
        }
        Ok(())
    }
}
