#include "QuestloomPack.h"

#include "QuestloomConvert.h"

bool UQuestloomPack::Open(const UQuestloomPack* Pack, ql::Pack& Out)
{
	TArray<const UQuestloomPack*> Layers;
	for (const UQuestloomPack* Layer = Pack; Layer; Layer = Layer->Base)
	{
		if (Layers.Contains(Layer))
		{
			return QuestloomConvert::Refuse(TEXT("Base: a pack is laid over itself"));
		}
		Layers.Add(Layer);
	}
	Out = ql::Pack();
	for (int32 Index = Layers.Num() - 1; Index >= 0; Index--)
	{
		if (Layers[Index]->Json.IsEmpty())
		{
			continue;
		}
		ql::Result<ql::Pack> Next = Out.with(QuestloomConvert::ToUtf8(Layers[Index]->Json));
		if (!Next)
		{
			return QuestloomConvert::Refuse(Layers[Index]->GetName() + TEXT(": ") + QuestloomConvert::ToString(Next.error().c_str()));
		}
		QuestloomConvert::LogNotes(*Next->notes());
		Out = MoveTemp(*Next);
	}
	return true;
}
