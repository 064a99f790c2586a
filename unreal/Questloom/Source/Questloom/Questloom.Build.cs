using UnrealBuildTool;

public class Questloom : ModuleRules
{
	public Questloom(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		PublicDependencyModuleNames.AddRange(new string[] { "Core", "CoreUObject", "Engine", "QuestloomLibrary" });
		PrivateDependencyModuleNames.AddRange(new string[] { "ProceduralMeshComponent", "Projects" });
	}
}
