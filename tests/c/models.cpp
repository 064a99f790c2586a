// Props and models, through the C++ wrapper.
#include "expect.h"
#include "questloom.hpp"

int main() {
    auto map = ql::Map::generate("terrain", 1, R"({"edition": 2, "width": 128, "height": 128})");
    auto scenery = map->scenery();
    EXPECT(scenery && scenery->prop_count > 0);
    for (const ql_prop &prop : ql::props(*scenery)) EXPECT(prop.kind < scenery->kind_count);
    for (size_t kind = 0; kind < scenery->kind_count; kind++) {
        auto model = map->prop_model(scenery->kinds[kind]->id);
        auto mesh = model->mesh(QL_CONVENTION_UNREAL);
        auto info = model->info();
        EXPECT(mesh && mesh->indices.size() == info->mesh_size.indices);
        EXPECT(mesh->tangents()->size() == 4 * mesh->positions.size());
        EXPECT(scenery->kinds[kind]->solid_width == 0 || info->collider_count > 0);
    }
    EXPECT(!map->prop_model("unicorn") && !ql::Model::from_pack("unicorn"));

    // A realm has its pack even when it comes out of a save.
    auto pack = ql::Pack().with(R"({"replace": ["models"], "models": {"figure_creature": "box 1 7 1 limb body_part"}})");
    auto realm = ql::Realm::generate("dungeon", 1, {}, {}, *pack);
    auto loaded = ql::Realm::load(*realm->save());
    auto figure = ql::Model::for_role("unicorn", QL_REALM_THING_CREATURE, *loaded->pack());
    auto info = figure->info();
    EXPECT(info && info->high.y == 7 && strcmp(info->pieces[0]->limb, "body_part") == 0);

    // A mesh that names a vertex which it lacks is refused.
    auto mesh = figure->mesh();
    mesh->indices[0] = 1000;
    EXPECT(!mesh->tangents());
}
