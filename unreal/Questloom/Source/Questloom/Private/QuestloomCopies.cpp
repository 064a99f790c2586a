// Generated from include/questloom.h by scripts/regenerate. Do not edit.
#include "QuestloomConvert.h"

namespace QuestloomConvert
{
FQuestloomVersion ToVersion(const ql_version_info& Lent)
{
	FQuestloomVersion Out;
	Out.Major = Lent.major;
	Out.Minor = Lent.minor;
	Out.Patch = Lent.patch;
	Out.SaveFormat = Lent.save_format;
	Out.PackFormat = Lent.pack_format;
	return Out;
}

FQuestloomCharacter ToCharacter(const ql_character_info& Lent)
{
	FQuestloomCharacter Out;
	Out.Id = Lent.id;
	Out.Level = Lent.level;
	Out.Name = ToString(Lent.name);
	Out.Ancestry = ToString(Lent.ancestry);
	Out.ClassId = ToString(Lent.class_id);
	Out.Size = ToString(Lent.size);
	Out.Speed = Lent.speed;
	Out.Coins = static_cast<int32>(Lent.coins);
	Out.Abilities = ToList(Lent.abilities, [&](const auto& Item) -> int32 { return Item; });
	return Out;
}

FQuestloomArea ToArea(const ql_area& Lent, FName Table)
{
	FQuestloomArea Out;
	Out.Name = ToText(Lent.name, Table);
	Out.Kind = ToString(Lent.kind);
	Out.Id = Lent.id;
	Out.Parent = Lent.parent;
	Out.FirstRegion = Lent.first_region;
	Out.bMade = Lent.is_made;
	return Out;
}

FQuestloomPortal ToPortal(const ql_portal& Lent, FName Table)
{
	FQuestloomPortal Out;
	Out.Id = ToString(Lent.id);
	Out.Kind = ToString(Lent.kind);
	Out.Name = ToText(Lent.name, Table);
	Out.Area = Lent.area;
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.ToArea = Lent.to_area;
	Out.Exit = ToString(Lent.exit);
	return Out;
}

FQuestloomRealmThing ToRealmThing(const ql_realm_thing& Lent, FName Table)
{
	FQuestloomRealmThing Out;
	Out.Id = ToString(Lent.id);
	Out.Role = ToString(Lent.role);
	Out.Name = ToText(Lent.name, Table);
	Out.Kind = static_cast<EQuestloomRealmThingKind>(Lent.kind);
	Out.Area = Lent.area;
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Facing = Lent.facing;
	Out.Level = Lent.level;
	Out.Holder = ToString(Lent.holder);
	Out.Statuses = ToStrings(Lent.statuses);
	Out.bDead = Lent.is_dead;
	Out.OfferId = Lent.offer_id;
	Out.Faction = ToString(Lent.faction);
	Out.Home = ToString(Lent.home);
	Out.Group = ToString(Lent.group);
	Out.bHasCharacter = Lent.character != nullptr;
	Out.Character = Lent.character ? ToCharacter(*Lent.character) : FQuestloomCharacter();
	return Out;
}

FQuestloomMarker ToMarker(const ql_marker& Lent, FName Table)
{
	FQuestloomMarker Out;
	Out.Target = ToString(Lent.target);
	Out.Text = ToText(Lent.text, Table);
	Out.QuestId = Lent.quest_id;
	Out.Area = Lent.area;
	Out.Position = ToVector(Lent.position);
	Out.Waypoint = ToVector(Lent.waypoint);
	Out.Portal = ToString(Lent.portal);
	return Out;
}

FQuestloomEnding ToEnding(const ql_ending& Lent, FName Table)
{
	FQuestloomEnding Out;
	Out.Id = ToString(Lent.id);
	Out.Text = ToText(Lent.text, Table);
	return Out;
}

FQuestloomRealmEvent ToRealmEvent(const ql_realm_event& Lent, FName Table)
{
	FQuestloomRealmEvent Out;
	Out.Kind = static_cast<EQuestloomRealmEventKind>(Lent.kind);
	Out.QuestId = Lent.quest_id;
	Out.bHasThing = Lent.thing != nullptr;
	Out.Thing = Lent.thing ? ToRealmThing(*Lent.thing, Table) : FQuestloomRealmThing();
	Out.bHasMarker = Lent.marker != nullptr;
	Out.Marker = Lent.marker ? ToMarker(*Lent.marker, Table) : FQuestloomMarker();
	Out.Faction = ToString(Lent.faction);
	Out.Coins = static_cast<int32>(Lent.coins);
	Out.Experience = static_cast<int32>(Lent.experience);
	Out.Cause = static_cast<EQuestloomCause>(Lent.cause);
	Out.bEcho = Lent.is_echo;
	Out.Text = ToText(Lent.text, Table);
	Out.Speech = ToText(Lent.speech, Table);
	Out.Area = Lent.area;
	Out.Portals = ToList(ql::portals(Lent), [&](const auto& Item) -> FQuestloomPortal { return ToPortal(*Item, Table); });
	Out.bHasEnding = Lent.ending != nullptr;
	Out.Ending = Lent.ending ? ToEnding(*Lent.ending, Table) : FQuestloomEnding();
	return Out;
}

FQuestloomRealmHint ToRealmHint(const ql_realm_hint& Lent, FName Table)
{
	FQuestloomRealmHint Out;
	Out.Text = ToText(Lent.text, Table);
	Out.Target = ToString(Lent.target);
	Out.Area = Lent.area;
	Out.Position = ToVector(Lent.position);
	Out.Way = ToList(ql::way(Lent), [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Choice = ToString(Lent.choice);
	return Out;
}

FQuestloomSite ToSite(const ql_site& Lent, FName Table)
{
	FQuestloomSite Out;
	Out.Id = ToString(Lent.id);
	Out.Kind = ToString(Lent.kind);
	Out.Name = ToText(Lent.name, Table);
	Out.Area = Lent.area;
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Radius = ToLength(Lent.radius);
	return Out;
}

FQuestloomFaction ToFaction(const ql_faction& Lent, FName Table)
{
	FQuestloomFaction Out;
	Out.Id = ToString(Lent.id);
	Out.Name = ToText(Lent.name, Table);
	Out.Standing = Lent.standing;
	return Out;
}

FQuestloomRemark ToRemark(const ql_remark& Lent, FName Table)
{
	FQuestloomRemark Out;
	Out.Speaker = ToString(Lent.speaker);
	Out.Name = ToText(Lent.name, Table);
	Out.Text = ToText(Lent.text, Table);
	return Out;
}

FQuestloomChoice ToChoice(const ql_choice& Lent, FName Table)
{
	FQuestloomChoice Out;
	Out.Id = ToString(Lent.id);
	Out.Verb = ToString(Lent.verb);
	Out.Text = ToText(Lent.text, Table);
	Out.QuestId = Lent.quest_id;
	Out.Price = static_cast<int32>(Lent.price);
	return Out;
}

FQuestloomConversation ToConversation(const ql_conversation& Lent, FName Table)
{
	FQuestloomConversation Out;
	Out.Speaker = ToString(Lent.speaker);
	Out.Lines = ToList(ql::lines(Lent), [&](const auto& Item) -> FQuestloomRemark { return ToRemark(*Item, Table); });
	Out.Choices = ToList(ql::choices(Lent), [&](const auto& Item) -> FQuestloomChoice { return ToChoice(*Item, Table); });
	return Out;
}

FQuestloomPart ToPart(const ql_part& Lent)
{
	FQuestloomPart Out;
	Out.Role = ToString(Lent.role);
	Out.Id = ToString(Lent.id);
	return Out;
}

FQuestloomSpeech ToSpeech(const ql_speech& Lent, FName Table)
{
	FQuestloomSpeech Out;
	Out.Offer = ToText(Lent.offer, Table);
	Out.Accept = ToText(Lent.accept, Table);
	Out.Refuse = ToText(Lent.refuse, Table);
	Out.Reminder = ToText(Lent.reminder, Table);
	Out.Success = ToText(Lent.success, Table);
	Out.Failure = ToText(Lent.failure, Table);
	Out.Rumour = ToText(Lent.rumour, Table);
	return Out;
}

FQuestloomStage ToStage(const ql_stage& Lent, FName Table)
{
	FQuestloomStage Out;
	Out.Id = ToString(Lent.id);
	Out.Task = ToText(Lent.task, Table);
	Out.Text = ToText(Lent.text, Table);
	Out.Targets = ToStrings(Lent.targets);
	Out.Goal = static_cast<EQuestloomGoal>(Lent.goal);
	Out.Count = Lent.count;
	Out.Done = Lent.done;
	Out.State = static_cast<EQuestloomStageState>(Lent.state);
	Out.Log = ToText(Lent.log, Table);
	Out.bOptional = Lent.is_optional;
	Out.Bonus = Lent.bonus ? ToText(Lent.bonus->text, Table) : FText();
	Out.BonusId = ToString(Lent.bonus ? Lent.bonus->id : nullptr);
	Out.BonusLostBy = ToString(Lent.bonus ? Lent.bonus->lost_by : nullptr);
	Out.BonusCoins = Lent.bonus ? static_cast<int32>(Lent.bonus->coins) : 0;
	return Out;
}

FQuestloomRealmQuest ToRealmQuest(const ql_realm_quest& Lent, FName Table)
{
	FQuestloomRealmQuest Out;
	Out.Id = Lent.id;
	Out.State = static_cast<EQuestloomQuestState>(Lent.state);
	Out.Tale = ToString(Lent.tale);
	Out.Title = ToText(Lent.title, Table);
	Out.Giver = ToString(Lent.giver);
	Out.Parts = ToList(ql::parts(Lent), [&](const auto& Item) -> FQuestloomPart { return ToPart(*Item); });
	Out.bHasSpeech = Lent.speech != nullptr;
	Out.Speech = Lent.speech ? ToSpeech(*Lent.speech, Table) : FQuestloomSpeech();
	Out.Stages = ToList(ql::stages(Lent), [&](const auto& Item) -> FQuestloomStage { return ToStage(*Item, Table); });
	Out.Endings = ToList(ql::endings(Lent), [&](const auto& Item) -> FQuestloomEnding { return ToEnding(*Item, Table); });
	Out.WayCount = static_cast<int64>(Lent.way_count);
	Out.Stage = Lent.stage;
	Out.Difficulty = Lent.difficulty;
	Out.Coins = static_cast<int32>(Lent.coins);
	Out.Experience = static_cast<int32>(Lent.experience);
	Out.Deadline = Lent.deadline;
	return Out;
}

FQuestloomEntity ToEntity(const ql_entity& Lent)
{
	FQuestloomEntity Out;
	Out.Id = ToString(Lent.id);
	Out.Kind = static_cast<EQuestloomEntityKind>(Lent.kind);
	Out.Region = Lent.region;
	Out.Name = ToString(Lent.name);
	Out.Role = ToString(Lent.role);
	Out.At = ToString(Lent.at);
	Out.Level = Lent.level;
	Out.Rank = Lent.rank;
	Out.Traits = ToStrings(Lent.traits);
	Out.Statuses = ToStrings(Lent.statuses);
	Out.Friends = ToStrings(Lent.friends);
	Out.Enemies = ToStrings(Lent.enemies);
	Out.bHasCharacter = Lent.character != nullptr;
	Out.Character = Lent.character ? ToCharacter(*Lent.character) : FQuestloomCharacter();
	return Out;
}

FQuestloomKey ToKey(const ql_key& Lent)
{
	FQuestloomKey Out;
	Out.Name = ToString(Lent.name);
	Out.Region = Lent.region;
	Out.bSingleUse = Lent.single_use;
	return Out;
}

FQuestloomNpc ToNpc(const ql_npc& Lent)
{
	FQuestloomNpc Out;
	Out.Role = static_cast<EQuestloomRole>(Lent.role);
	Out.Character = ToCharacter(Lent.character);
	return Out;
}

FQuestloomFact ToFact(const ql_fact& Lent)
{
	FQuestloomFact Out;
	Out.Subject = ToString(Lent.subject);
	Out.Object = ToString(Lent.object);
	Out.Relation = static_cast<EQuestloomRelation>(Lent.relation);
	Out.bHolds = Lent.holds;
	return Out;
}

FQuestloomTerms ToTerms(const ql_terms& Lent, FName Table)
{
	FQuestloomTerms Out;
	Out.Subjects = ToStrings(Lent.subjects);
	Out.Until = ToList(ql::until(Lent), [&](const auto& Item) -> FQuestloomFact { return ToFact(Item); });
	Out.Guards = ToList(ql::guards(Lent), [&](const auto& Item) -> FQuestloomFact { return ToFact(Item); });
	Out.Deed = Lent.deed ? ToText(*Lent.deed, Table) : FText();
	return Out;
}

FQuestloomStep ToStep(const ql_step& Lent, FName Table)
{
	FQuestloomStep Out;
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Goal = static_cast<EQuestloomGoal>(Lent.goal);
	Out.Count = Lent.count;
	Out.Objective = ToString(Lent.objective);
	Out.Target = ToString(Lent.target);
	Out.Task = ToText(Lent.task, Table);
	Out.Text = ToText(Lent.text, Table);
	Out.Holds = ToStock(ql::holds(Lent));
	Out.Beat = static_cast<EQuestloomBeat>(Lent.beat);
	Out.bHasNpc = Lent.npc != nullptr;
	Out.Npc = Lent.npc ? ToNpc(*Lent.npc) : FQuestloomNpc();
	Out.Fetch = ToList(ql::fetch(Lent), [&](const auto& Item) -> FQuestloomKey { return ToKey(Item); });
	Out.bHasTerms = Lent.terms != nullptr;
	Out.Terms = Lent.terms ? ToTerms(*Lent.terms, Table) : FQuestloomTerms();
	Out.Bonus = Lent.bonus ? ToText(Lent.bonus->text, Table) : FText();
	Out.BonusId = ToString(Lent.bonus ? Lent.bonus->id : nullptr);
	Out.BonusLostBy = ToString(Lent.bonus ? Lent.bonus->lost_by : nullptr);
	Out.BonusCoins = Lent.bonus ? static_cast<int32>(Lent.bonus->coins) : 0;
	Out.NpcName = Out.Npc.Character.Name;
	Out.NpcLevel = Out.Npc.Character.Level;
	Out.Subjects = Out.Terms.Subjects;
	return Out;
}

FQuestloomDrama ToDrama(const ql_drama& Lent)
{
	FQuestloomDrama Out;
	Out.Act = Lent.act;
	Out.Challenges = ToList(Lent.challenges, [&](const auto& Item) -> EQuestloomAbility { return static_cast<EQuestloomAbility>(Item); });
	Out.Distance = ToLength(Lent.distance);
	return Out;
}

FQuestloomPlot ToPlot(const ql_plot& Lent, FName Table)
{
	FQuestloomPlot Out;
	Out.Strategy = ToString(Lent.strategy);
	Out.Motivation = ToString(Lent.motivation);
	Out.Pitch = ToText(Lent.pitch, Table);
	Out.PathCount = static_cast<int64>(Lent.path_count);
	Out.ApproachCount = static_cast<int64>(Lent.approach_count);
	Out.Certainty = static_cast<EQuestloomCertainty>(Lent.certainty);
	Out.Depth = Lent.depth;
	Out.Uniqueness = Lent.uniqueness;
	Out.WeightOfChoice = Lent.weight_of_choice;
	Out.Neighbourhood = ToStrings(Lent.neighbourhood);
	return Out;
}

FQuestloomQuest ToQuest(const ql_quest_info& Lent, FName Table)
{
	FQuestloomQuest Out;
	Out.Id = Lent.id;
	Out.Revision = static_cast<int32>(Lent.revision);
	Out.Difficulty = Lent.difficulty;
	Out.Method = ToString(Lent.method);
	Out.Title = ToText(Lent.title, Table);
	Out.GiverName = ToText(Lent.giver_name, Table);
	Out.GiverId = ToString(Lent.giver_id);
	Out.GiverRegion = Lent.giver_region;
	Out.GiverPosition = ToVector(Lent.giver_position);
	Out.Coins = static_cast<int32>(Lent.coins);
	Out.Experience = static_cast<int32>(Lent.experience);
	Out.Steps = ToList(ql::steps(Lent), [&](const auto& Item) -> FQuestloomStep { return ToStep(Item, Table); });
	Out.Route = ToList(ql::route(Lent), [&](const auto& Item) -> int32 { return Item; });
	Out.bHasDrama = Lent.drama != nullptr;
	Out.Drama = Lent.drama ? ToDrama(*Lent.drama) : FQuestloomDrama();
	Out.bHasPlot = Lent.plot != nullptr;
	Out.Plot = Lent.plot ? ToPlot(*Lent.plot, Table) : FQuestloomPlot();
	Out.Checksum = static_cast<int64>(Lent.checksum);
	Out.Pitch = Lent.plot ? ToText(Lent.plot->pitch, Table) : FText();
	Out.PathCount = Lent.plot ? static_cast<int64>(Lent.plot->path_count) : 1;
	return Out;
}

FQuestloomReaction ToReaction(const ql_action& Lent, FName Table)
{
	FQuestloomReaction Out;
	Out.Rule = ToString(Lent.rule);
	Out.Subjects = ToStrings(Lent.subjects);
	Out.Text = ToText(Lent.text, Table);
	return Out;
}

FQuestloomAction ToAction(const ql_action& Lent, FName Table)
{
	FQuestloomAction Out;
	Out.Rule = ToString(Lent.rule);
	Out.Subjects = ToStrings(Lent.subjects);
	Out.Text = ToText(Lent.text, Table);
	Out.Reactions = ToList(ql::reactions(Lent), [&](const ql_action& Item) { return ToReaction(Item, Table); });
	return Out;
}

FQuestloomEvent ToEvent(const ql_event& Lent, FName Table)
{
	FQuestloomEvent Out;
	Out.Kind = static_cast<EQuestloomEventKind>(Lent.kind);
	Out.QuestId = Lent.quest_id;
	Out.Step = Lent.step;
	Out.Count = Lent.count;
	Out.Coins = static_cast<int32>(Lent.coins);
	Out.Experience = static_cast<int32>(Lent.experience);
	Out.Cause = static_cast<EQuestloomCause>(Lent.cause);
	Out.Subject = ToString(Lent.subject);
	Out.bHasReaction = Lent.reaction != nullptr;
	Out.Reaction = Lent.reaction ? ToAction(*Lent.reaction, Table) : FQuestloomAction();
	Out.Text = ToText(Lent.text, Table);
	return Out;
}

FQuestloomHint ToHint(const ql_hint_info& Lent, FName Table)
{
	FQuestloomHint Out;
	Out.Text = ToText(Lent.text, Table);
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Way = ToList(ql::way(Lent), [&](const auto& Item) -> int32 { return Item; });
	Out.Kind = static_cast<EQuestloomHintKind>(Lent.kind);
	Out.Goal = static_cast<EQuestloomGoal>(Lent.goal);
	Out.Target = ToString(Lent.target);
	Out.Count = Lent.count;
	Out.LockedRegion = Lent.locked_region;
	Out.Action = ToString(Lent.action);
	Out.Subjects = ToStrings(Lent.subjects);
	return Out;
}

FQuestloomProgress ToProgress(const ql_progress& Lent)
{
	FQuestloomProgress Out;
	Out.QuestId = Lent.quest_id;
	Out.Revision = static_cast<int32>(Lent.revision);
	Out.State = static_cast<EQuestloomQuestState>(Lent.state);
	Out.Step = Lent.step;
	Out.Count = Lent.count;
	Out.BonusCoins = static_cast<int32>(Lent.bonus_coins);
	Out.bBonusLost = Lent.is_bonus_lost;
	return Out;
}

FQuestloomGround ToGround(const ql_sample& Lent)
{
	FQuestloomGround Out;
	Out.Normal = ToDirection(Lent.normal);
	Out.Slope = Lent.slope;
	Out.Region = Lent.region;
	Out.bWalkable = Lent.walkable;
	Out.Cover = static_cast<EQuestloomCover>(Lent.cover);
	return Out;
}

FQuestloomRect ToRect(const ql_rect& Lent)
{
	FQuestloomRect Out;
	Out.X = Lent.x;
	Out.Y = Lent.y;
	Out.Width = Lent.width;
	Out.Height = Lent.height;
	return Out;
}

FQuestloomWorldSpot ToWorldSpot(const ql_world_spot& Lent)
{
	FQuestloomWorldSpot Out;
	Out.Role = ToString(Lent.role);
	Out.Position = ToVector(Lent.position);
	Out.Facing = Lent.facing;
	Out.Building = Lent.building;
	return Out;
}

FQuestloomWorldSite ToWorldSite(const ql_world_site& Lent)
{
	FQuestloomWorldSite Out;
	Out.Kind = ToString(Lent.kind);
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Facing = Lent.facing;
	Out.Radius = ToLength(Lent.radius);
	Out.Spots = ToList(ql::spots(Lent), [&](const auto& Item) -> FQuestloomWorldSpot { return ToWorldSpot(*Item); });
	return Out;
}

FQuestloomBuilding ToBuilding(const ql_building& Lent)
{
	FQuestloomBuilding Out;
	Out.Function = ToString(Lent.function);
	Out.Town = Lent.town;
	Out.Position = ToVector(Lent.position);
	Out.Facing = Lent.facing;
	Out.Width = ToLength(Lent.width);
	Out.Depth = ToLength(Lent.depth);
	Out.Door = ToVector(Lent.door);
	Out.Doorstep = ToVector(Lent.doorstep);
	return Out;
}

FQuestloomWorldPath ToWorldPath(const ql_world_path& Lent)
{
	FQuestloomWorldPath Out;
	Out.Points = ToList(ql::points(Lent), [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Width = ToLength(Lent.width);
	return Out;
}

FQuestloomFerry ToFerry(const ql_ferry& Lent)
{
	FQuestloomFerry Out;
	Out.Ends = ToList(Lent.ends, [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Regions = ToList(Lent.regions, [&](const auto& Item) -> int32 { return Item; });
	return Out;
}

FQuestloomRiver ToRiver(const ql_river& Lent)
{
	FQuestloomRiver Out;
	Out.Points = ToList(ql::points(Lent), [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Widths = ToList(ql::widths(Lent), [&](const auto& Item) -> double { return ToLength(Item); });
	Out.Mouth = static_cast<EQuestloomMouth>(Lent.mouth);
	Out.Into = Lent.into;
	return Out;
}

FQuestloomLake ToLake(const ql_lake& Lent)
{
	FQuestloomLake Out;
	Out.Position = ToVector(Lent.position);
	Out.Area = Lent.area;
	Out.Samples = ToRect(Lent.samples);
	return Out;
}

FQuestloomWater ToWater(const ql_water& Lent)
{
	FQuestloomWater Out;
	Out.Rivers = ToList(ql::rivers(Lent), [&](const auto& Item) -> FQuestloomRiver { return ToRiver(Item); });
	Out.Lakes = ToList(ql::lakes(Lent), [&](const auto& Item) -> FQuestloomLake { return ToLake(Item); });
	return Out;
}

FQuestloomTown ToTown(const ql_town& Lent)
{
	FQuestloomTown Out;
	Out.Name = ToString(Lent.name);
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	Out.Radius = ToLength(Lent.radius);
	return Out;
}

FQuestloomRoad ToRoad(const ql_road& Lent)
{
	FQuestloomRoad Out;
	Out.Points = ToList(ql::points(Lent), [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Towns = ToList(Lent.towns, [&](const auto& Item) -> int32 { return Item; });
	Out.Width = ToLength(Lent.width);
	return Out;
}

FQuestloomCrossing ToCrossing(const ql_crossing& Lent)
{
	FQuestloomCrossing Out;
	Out.Ends = ToList(Lent.ends, [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Width = ToLength(Lent.width);
	return Out;
}

FQuestloomLayer ToLayer(const ql_layer& Lent)
{
	FQuestloomLayer Out;
	Out.Id = ToString(Lent.id);
	Out.Values = ToList(ql::values(Lent), [&](const auto& Item) -> uint8 { return Item; });
	Out.Least = Lent.least;
	Out.Most = Lent.most;
	return Out;
}

FQuestloomWorldInfo ToWorldInfo(const ql_world& Lent)
{
	FQuestloomWorldInfo Out;
	Out.Towns = ToList(ql::towns(Lent), [&](const auto& Item) -> FQuestloomTown { return ToTown(Item); });
	Out.Roads = ToList(ql::roads(Lent), [&](const auto& Item) -> FQuestloomRoad { return ToRoad(Item); });
	Out.Crossings = ToList(ql::crossings(Lent), [&](const auto& Item) -> FQuestloomCrossing { return ToCrossing(Item); });
	Out.Layers = ToList(ql::layers(Lent), [&](const auto& Item) -> FQuestloomLayer { return ToLayer(Item); });
	return Out;
}

FQuestloomStairs ToStairs(const ql_stairs& Lent)
{
	FQuestloomStairs Out;
	Out.Kind = static_cast<EQuestloomStairsKind>(Lent.kind);
	Out.Rect = ToRect(Lent.rect);
	Out.Approach = ToVector(Lent.approach);
	Out.Start = ToVector(Lent.start);
	Out.End = ToVector(Lent.end);
	Out.Landing = ToVector(Lent.landing);
	Out.Edge = Lent.edge;
	return Out;
}

FQuestloomLight ToLight(const ql_light& Lent)
{
	FQuestloomLight Out;
	Out.Position = ToVector(Lent.position);
	Out.Color = ToColor(Lent.color);
	Out.Reach = ToLength(Lent.reach);
	return Out;
}

FQuestloomDungeonFloor ToDungeonFloor(const ql_dungeon_floor& Lent)
{
	FQuestloomDungeonFloor Out;
	Out.Number = Lent.number;
	Out.Count = Lent.count;
	Out.Stairs = ToList(ql::stairs(Lent), [&](const auto& Item) -> FQuestloomStairs { return ToStairs(*Item); });
	Out.Lights = ToList(ql::lights(Lent), [&](const auto& Item) -> FQuestloomLight { return ToLight(*Item); });
	Out.Purposes = ToList(ql::purposes(Lent), [&](const auto& Item) -> FString { return ToString(Item); });
	Out.SecretDoors = ToList(ql::secret_doors(Lent), [&](const auto& Item) -> int32 { return Item; });
	return Out;
}

FQuestloomIsland ToIsland(const ql_island& Lent)
{
	FQuestloomIsland Out;
	Out.Cells = ToRect(Lent.cells);
	Out.Branch = Lent.branch;
	return Out;
}

FQuestloomBridge ToBridge(const ql_bridge& Lent)
{
	FQuestloomBridge Out;
	Out.Islands = ToList(Lent.islands, [&](const auto& Item) -> int32 { return Item; });
	Out.Ends = ToList(Lent.ends, [&](const auto& Item) -> FVector { return ToVector(Item); });
	Out.Rect = ToRect(Lent.rect);
	return Out;
}

FQuestloomBranch ToBranch(const ql_branch& Lent)
{
	FQuestloomBranch Out;
	Out.Islands = ToList(ql::islands(Lent), [&](const auto& Item) -> int32 { return Item; });
	Out.Difficulty = Lent.difficulty;
	Out.Prize = Lent.prize;
	return Out;
}

FQuestloomIslandsInfo ToIslandsInfo(const ql_islands& Lent)
{
	FQuestloomIslandsInfo Out;
	Out.Islands = ToList(ql::islands(Lent), [&](const auto& Item) -> FQuestloomIsland { return ToIsland(Item); });
	Out.Bridges = ToList(ql::bridges(Lent), [&](const auto& Item) -> FQuestloomBridge { return ToBridge(Item); });
	Out.Branches = ToList(ql::branches(Lent), [&](const auto& Item) -> FQuestloomBranch { return ToBranch(Item); });
	Out.MainPath = ToList(ql::main_path(Lent), [&](const auto& Item) -> int32 { return Item; });
	Out.Coverage = Lent.coverage;
	Out.SideShare = Lent.side_share;
	return Out;
}

FQuestloomRoom ToRoom(const ql_room& Lent)
{
	FQuestloomRoom Out;
	Out.Rect = ToRect(Lent.rect);
	Out.Theme = ToString(Lent.theme);
	Out.Stamp = ToString(Lent.stamp);
	Out.Zone = Lent.zone;
	Out.Depth = Lent.depth;
	return Out;
}

FQuestloomDoor ToDoor(const ql_door& Lent)
{
	FQuestloomDoor Out;
	Out.Tiles = ToList(ql::tiles(Lent), [&](const auto& Item) -> FIntPoint { return ToPoint(Item); });
	Out.Position = ToVector(Lent.position);
	Out.Region = Lent.region;
	Out.Lock = ToString(Lent.lock);
	Out.Edge = Lent.edge;
	return Out;
}

FQuestloomThing ToThing(const ql_thing& Lent)
{
	FQuestloomThing Out;
	Out.Id = ToString(Lent.id);
	Out.Kind = static_cast<EQuestloomThingKind>(Lent.kind);
	Out.Tier = Lent.tier;
	Out.Position = ToVector(Lent.position);
	Out.Region = Lent.region;
	Out.Seconds = Lent.seconds;
	return Out;
}

FQuestloomLevel ToLevel(const ql_level& Lent)
{
	FQuestloomLevel Out;
	Out.Tiles = ToList(ql::tiles(Lent), [&](const auto& Item) -> EQuestloomTile { return static_cast<EQuestloomTile>(Item); });
	Out.Width = Lent.width;
	Out.Height = Lent.height;
	Out.TileSize = ToLength(Lent.tile_size);
	Out.WallHeight = ToLength(Lent.wall_height);
	Out.Exit = ToVector(Lent.exit);
	Out.ExitRegion = Lent.exit_region;
	Out.Rooms = ToList(ql::rooms(Lent), [&](const auto& Item) -> FQuestloomRoom { return ToRoom(Item); });
	Out.Things = ToList(ql::things(Lent), [&](const auto& Item) -> FQuestloomThing { return ToThing(Item); });
	Out.Doors = ToDoors(Lent);
	return Out;
}

FQuestloomRegion ToRegion(const ql_region& Lent)
{
	FQuestloomRegion Out;
	Out.Id = Lent.id;
	Out.Position = ToVector(Lent.position);
	Out.Name = ToString(Lent.name);
	Out.Label = ToString(Lent.label);
	Out.Biome = ToString(Lent.biome);
	Out.Threat = Lent.threat;
	Out.Act = Lent.act;
	Out.Civilisation = Lent.civilisation;
	Out.Tags = ToList(ql::tags(Lent), [&](const auto& Item) -> FString { return ToString(Item); });
	Out.Stock = ToStock(ql::stock(Lent));
	return Out;
}

FQuestloomEdge ToEdge(const ql_edge& Lent)
{
	FQuestloomEdge Out;
	Out.From = Lent.from;
	Out.To = Lent.to;
	Out.Cost = Lent.cost;
	Out.Lock = ToString(Lent.lock);
	return Out;
}

FQuestloomEncounter ToEncounter(const ql_encounter& Lent)
{
	FQuestloomEncounter Out;
	Out.Id = ToString(Lent.id);
	Out.Family = static_cast<EQuestloomFamily>(Lent.family);
	Out.Region = Lent.region;
	Out.Position = ToVector(Lent.position);
	return Out;
}

FQuestloomOutline ToOutline(const ql_outline& Lent)
{
	FQuestloomOutline Out;
	Out.Places = ToList(ql::places(Lent), [&](const auto& Item) -> int32 { return Item; });
	Out.Act = Lent.act;
	Out.Difficulty = Lent.difficulty;
	return Out;
}

FQuestloomPlotPathStep ToPlotPathStep(const ql_plot_path_step& Lent, FName Table)
{
	FQuestloomPlotPathStep Out;
	Out.Actions = ToList(ql::actions(Lent), [&](const auto& Item) -> FQuestloomAction { return ToAction(Item, Table); });
	return Out;
}
}
