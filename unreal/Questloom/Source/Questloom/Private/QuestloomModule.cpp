#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"
#include "QuestloomConvert.h"

DEFINE_LOG_CATEGORY(LogQuestloom);

class FQuestloomModule : public IModuleInterface
{
public:
	virtual void StartupModule() override
	{
#if PLATFORM_WINDOWS
		// Windows would not look for the library in the plugin. It stays loaded, since objects that hold its handles
		// can outlive this module.
		const FString Folder = IPluginManager::Get().FindPlugin(TEXT("Questloom"))->GetBaseDir();
		const FString Path = FPaths::Combine(Folder, TEXT("Source/ThirdParty/QuestloomLibrary/lib/Win64/questloom.dll"));
		bIsLoaded = FPlatformProcess::GetDllHandle(*Path) != nullptr;
		if (!bIsLoaded)
		{
			UE_LOG(LogQuestloom, Error, TEXT("Cannot load %s"), *Path);
		}
#endif
	}

	virtual void ShutdownModule() override
	{
		if (bIsLoaded)
		{
			ql_shutdown();
		}
	}

private:
	bool bIsLoaded = true;
};

IMPLEMENT_MODULE(FQuestloomModule, Questloom)
