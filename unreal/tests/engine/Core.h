// A stand-in for the parts of Unreal's Core module that the plugin uses, written from Epic's public reference.
// It is for tests alone. Signatures follow the engine's; bodies do just enough to run.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <map>
#include <string>
#include <vector>

using uint8 = uint8_t;
using int32 = int32_t;
using uint32 = uint32_t;
using int64 = long long;
using uint64 = unsigned long long;
using TCHAR = char16_t;

#define QUESTLOOM_API
#define WITH_DEV_AUTOMATION_TESTS 1
#define WITH_EDITORONLY_DATA 1
#define MAX_int32 0x7fffffff
#define TEXT(Words) u##Words
#define PI 3.14159265f
#define check(Condition) ((Condition) ? void() : std::abort())
#define verify(Condition) check(Condition)
#define ensure(Condition) (Condition)

template <class T>
std::remove_reference_t<T>&& MoveTemp(T&& Value) { return std::move(Value); }

template <class T>
class TArray
{
public:
	TArray() = default;
	TArray(std::initializer_list<T> List) : Items(List) {}
	TArray(const T* First, int32 Count) : Items(First, First + Count) {}

	int32 Num() const { return static_cast<int32>(Items.size()); }
	int32 Add(const T& Item) { Items.push_back(Item); return Num() - 1; }
	void Reserve(int32 Count) { Items.reserve(Count); }
	void Reset() { Items.clear(); }
	bool Contains(const T& Item) const { return std::count(begin(), end(), Item) > 0; }
	const T* GetData() const { return Items.data(); }
	const T& Last() const { return (*this)[Num() - 1]; }
	T& operator[](int32 Index) { check(Index >= 0 && Index < Num()); return Items[Index]; }
	const T& operator[](int32 Index) const { check(Index >= 0 && Index < Num()); return Items[Index]; }
	auto begin() { return Items.begin(); }
	auto end() { return Items.end(); }
	auto begin() const { return Items.begin(); }
	auto end() const { return Items.end(); }

private:
	std::vector<T> Items;
};

template <class K, class V>
class TMap
{
public:
	V& Add(const K& Key, const V& Value) { return Items[Key] = Value; }
	const V* Find(const K& Key) const { return Items.count(Key) ? &Items.at(Key) : nullptr; }

private:
	std::map<K, V> Items;
};

namespace StandIn
{
inline std::string Narrow(const TCHAR* Wide)
{
	std::string Out;
	for (; *Wide; Wide++)
	{
		uint32 Point = *Wide;
		Point = Point >> 10 == 0x36 ? 0x10000 + ((Point & 0x3ff) << 10 | (*++Wide & 0x3ff)) : Point;
		const int32 More = (Point >= 0x80) + (Point >= 0x800) + (Point >= 0x10000);
		Out += static_cast<char>((More ? 0xff80 >> More : 0) | Point >> 6 * More);
		for (int32 Left = More; Left-- > 0;) Out += static_cast<char>(0x80 | (Point >> 6 * Left & 0x3f));
	}
	return Out;
}

inline std::u16string Widen(const char* Utf8)
{
	std::u16string Out;
	while (uint32 Point = static_cast<uint8>(*Utf8++))
	{
		const int32 More = (Point >= 0xc0) + (Point >= 0xe0) + (Point >= 0xf0);
		Point &= More ? 0x3f >> More : 0x7f;
		for (int32 Left = More; Left-- > 0;) Point = Point << 6 | (*Utf8++ & 0x3f);
		if (Point >= 0x10000) Out += static_cast<TCHAR>(0xd7c0 + (Point >> 10));
		Out += static_cast<TCHAR>(Point >= 0x10000 ? 0xdc00 | (Point & 0x3ff) : Point);
	}
	return Out;
}

inline std::vector<std::string> Log;
}

// As in the engine, these give temporaries.
#define TCHAR_TO_UTF8(Wide) StandIn::Narrow(Wide).c_str()
#define UTF8_TO_TCHAR(Utf8) StandIn::Widen(Utf8).c_str()

class FString
{
public:
	FString() = default;
	FString(const TCHAR* Words) : Letters(Words) {}

	template <class... FArguments>
	static FString Printf(const TCHAR* Format, FArguments... Arguments)
	{
		char Buffer[256];
		std::snprintf(Buffer, sizeof Buffer, TCHAR_TO_UTF8(Format), Arguments...);
		return UTF8_TO_TCHAR(Buffer);
	}

	const TCHAR* operator*() const { return Letters.c_str(); }
	bool IsEmpty() const { return Letters.empty(); }
	bool Contains(const FString& Part) const { return Letters.find(Part.Letters) != Letters.npos; }
	friend FString operator+(const FString& A, const FString& B) { return (A.Letters + B.Letters).c_str(); }
	bool operator==(const FString& Other) const { return Letters == Other.Letters; }
	bool operator<(const FString& Other) const { return Letters < Other.Letters; }

private:
	std::u16string Letters;
};

enum EName { NAME_None };

// ToString is left out, since a packaged game does not keep a name's case.
class FName
{
public:
	FName() = default;
	FName(EName) {}
	FName(const TCHAR* Words) : Text(Words) {}

	bool IsNone() const { return Text.IsEmpty(); }
	bool operator==(const FName& Other) const { return Text == Other.Text; }
	bool operator<(const FName& Other) const { return Text < Other.Text; }

private:
	FString Text;
};

struct FFormatArgumentValue
{
	FFormatArgumentValue(int64 Given = 0) : Number(Given) {}
	int64 Number;
};

using FFormatNamedArguments = TMap<FString, FFormatArgumentValue>;

namespace StandIn
{
inline std::map<FString, FString> StringTable;
}

class FText
{
public:
	static FText AsCultureInvariant(const FString& Words) { FText Out; Out.Text = Words; return Out; }
	static FText FromStringTable(const FName, const FString& Key) { return AsCultureInvariant(StandIn::StringTable[Key]); }

	// It only picks the English plural form.
	static FText Format(const FText& Pattern, const FFormatNamedArguments& Arguments)
	{
		const std::string Whole = TCHAR_TO_UTF8(*Pattern.Text), Form = Arguments.Find(TEXT("count"))->Number == 1 ? "one=\"" : "other=\"";
		const size_t Start = Whole.find(Form) + Form.size();
		return AsCultureInvariant(UTF8_TO_TCHAR(Whole.substr(Start, Whole.find('"', Start) - Start).c_str()));
	}

	const FString& ToString() const { return Text; }
	bool IsEmpty() const { return Text.IsEmpty(); }

private:
	FString Text;
};

struct FVector
{
	double X, Y, Z;

	FVector() = default;
	explicit FVector(double All) : X(All), Y(All), Z(All) {}
	FVector(double InX, double InY, double InZ) : X(InX), Y(InY), Z(InZ) {}

	FVector operator+(const FVector& V) const { return {X + V.X, Y + V.Y, Z + V.Z}; }
	FVector operator-(const FVector& V) const { return {X - V.X, Y - V.Y, Z - V.Z}; }
	FVector operator*(const FVector& V) const { return {X * V.X, Y * V.Y, Z * V.Z}; }
	FVector operator^(const FVector& V) const { return {Y * V.Z - Z * V.Y, Z * V.X - X * V.Z, X * V.Y - Y * V.X}; }
	double operator|(const FVector& V) const { return X * V.X + Y * V.Y + Z * V.Z; }
	bool Equals(const FVector& V, double Tolerance) const { return ((*this - V) | (*this - V)) <= Tolerance * Tolerance; }
	static double Dist2D(const FVector& A, const FVector& B) { return std::hypot(A.X - B.X, A.Y - B.Y); }
	static const FVector ZeroVector;
};

struct FVector2D
{
	double X, Y;

	FVector2D(double InX, double InY) : X(InX), Y(InY) {}
	static const FVector2D ZeroVector;
};

struct FIntPoint
{
	int32 X, Y;

	FIntPoint(int32 InX, int32 InY) : X(InX), Y(InY) {}
};

struct FColor
{
	uint8 B, G, R, A;

	FColor(uint8 InR, uint8 InG, uint8 InB, uint8 InA = 255) : B(InB), G(InG), R(InR), A(InA) {}
	static const FColor Yellow;
};

struct FRotator
{
	double Pitch, Yaw, Roll;

	FRotator(double InPitch, double InYaw, double InRoll) : Pitch(InPitch), Yaw(InYaw), Roll(InRoll) {}
	static const FRotator ZeroRotator;
};

inline const FVector FVector::ZeroVector(0.0);
inline const FVector2D FVector2D::ZeroVector(0.0, 0.0);
inline const FColor FColor::Yellow(255, 255, 0);
inline const FRotator FRotator::ZeroRotator(0.0, 0.0, 0.0);

// It turns only about Z, from X towards Y.
class FTransform
{
public:
	FTransform() = default;
	FTransform(const FRotator& Turn, const FVector& InPlace, const FVector& InScale) : Yaw(Turn.Yaw), Place(InPlace), Scale(InScale) {}

	FVector GetLocation() const { return Place; }
	FVector TransformPosition(const FVector& V) const { return Turned(V * Scale, Yaw) + Place; }
	FVector InverseTransformPosition(const FVector& V) const { return Turned(V - Place, -Yaw) * FVector(1 / Scale.X, 1 / Scale.Y, 1 / Scale.Z); }
	FTransform operator*(const FTransform& Then) const { return {FRotator(0, Yaw + Then.Yaw, 0), Then.TransformPosition(Place), Scale * Then.Scale}; }
	static const FTransform Identity;

private:
	static FVector Turned(const FVector& V, double Degrees)
	{
		const double Sine = std::sin(Degrees * M_PI / 180), Cosine = std::cos(Degrees * M_PI / 180);
		return {V.X * Cosine - V.Y * Sine, V.X * Sine + V.Y * Cosine, V.Z};
	}

	double Yaw = 0;
	FVector Place = FVector(0.0), Scale = FVector(1.0);
};

inline const FTransform FTransform::Identity;

#define DECLARE_LOG_CATEGORY_EXTERN(Name, Usual, Most) extern int32 Name
#define DEFINE_LOG_CATEGORY(Name) int32 Name
#define UE_LOG(Category, Verbosity, Format, Words) { (void)Category; StandIn::Log.push_back(TCHAR_TO_UTF8(Words)); }

struct FTickerDelegate
{
	template <class T>
	static FTickerDelegate CreateUObject(T* Object, bool (T::*Method)(float)) { return {[=](float Delta) { return (Object->*Method)(Delta); }}; }
	std::function<bool(float)> Call;
};

class FTSTicker
{
public:
	struct FDelegateHandle
	{
		bool IsValid() const { return Id != 0; }
		void Reset() { Id = 0; }
		int32 Id = 0;
	};

	static FTSTicker& GetCoreTicker() { static FTSTicker Ticker; return Ticker; }
	FDelegateHandle AddTicker(const FTickerDelegate& Delegate, float = 0.0f) { All[++Count] = Delegate; return {Count}; }
	static void RemoveTicker(FDelegateHandle Handle) { GetCoreTicker().All.erase(Handle.Id); }
	void Tick(float Delta)
	{
		for (const auto& [Id, Delegate] : std::map<int32, FTickerDelegate>(All))
			if (All.count(Id) && !Delegate.Call(Delta)) All.erase(Id);
	}

private:
	std::map<int32, FTickerDelegate> All;
	int32 Count = 0;
};

struct FFileHelper
{
	enum class EEncodingOptions { AutoDetect, ForceUTF8 };

	static bool SaveStringToFile(const FString& Words, const TCHAR* Path, EEncodingOptions)
	{
		std::FILE* File = std::fopen(TCHAR_TO_UTF8(Path), "wb");
		return File && std::fputs(TCHAR_TO_UTF8(*Words), File) >= 0 && std::fclose(File) == 0;
	}
};

struct FPaths { static FString Combine(const FString& A, const FString& B) { return A + TEXT("/") + B; } };
struct FPlatformProcess { static void* GetDllHandle(const TCHAR*) { return nullptr; } };
struct IPlugin { FString GetBaseDir() const { return FString(); } };

struct IPluginManager
{
	static IPluginManager& Get() { static IPluginManager Manager; return Manager; }
	IPlugin* FindPlugin(const FString&) { return &Only; }
	IPlugin Only;
};

struct IModuleInterface
{
	virtual ~IModuleInterface() = default;
	virtual void StartupModule() {}
	virtual void ShutdownModule() {}
};

#define IMPLEMENT_MODULE(Class, Name) IModuleInterface& Get##Name##Module() { static Class Module; return Module; }
#define IMPLEMENT_PRIMARY_GAME_MODULE(Class, Name, Title) static_assert(sizeof(Title) > 1)

namespace EAutomationTestFlags
{
enum Type { EditorContext = 1, ClientContext = 2, ProductFilter = 0x2000000 };
}

class FAutomationTestBase
{
public:
	FAutomationTestBase(const char* InTitle) : Title(InTitle) { All().push_back(this); }
	static std::vector<FAutomationTestBase*>& All() { static std::vector<FAutomationTestBase*> Tests; return Tests; }
	virtual bool RunTest(const FString& Parameters) = 0;

	bool TestTrue(const TCHAR* What, bool bHolds)
	{
		(bHolds ? Passes : Failures)++;
		if (!bHolds) std::printf("FAILED %s: %s\n", Title, TCHAR_TO_UTF8(What));
		return bHolds;
	}
	template <class T>
	bool TestEqual(const TCHAR* What, const T& Found, const T& Wanted) { return TestTrue(What, Found == Wanted); }

	const char* Title;
	int32 Passes = 0, Failures = 0;
};

#define IMPLEMENT_SIMPLE_AUTOMATION_TEST(Class, Name, Flags) \
	static struct Class : FAutomationTestBase \
	{ \
		static_assert((Flags) != 0); \
		Class() : FAutomationTestBase(Name) {} \
		bool RunTest(const FString& Parameters) override; \
	} Class##Instance;
