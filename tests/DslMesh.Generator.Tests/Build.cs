using System.Collections.Immutable;
using System.Reflection;
using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace DslMesh.Generator.Tests;

/// <summary>
/// A user's project in memory, with the generator run on it. XML docs and nullable checks are on, at the highest warning level.
/// </summary>
internal sealed class Build
{
    public const string Usings = "using DslMesh; using static System.Math;\n";

    private static readonly CSharpParseOptions Parsing = new(documentationMode: DocumentationMode.Diagnose);

    private static readonly CSharpCompilation Empty = CSharpCompilation.Create(
        "User",
        references: ((string[])["System.Private.CoreLib", "System.Runtime", "System.Linq", "System.Collections", "DslMesh",
            "DslMesh.Generator.Tests"])
            .Select(name => MetadataReference.CreateFromFile(Assembly.Load(name).Location)),
        options: new(
            OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: NullableContextOptions.Enable, warningLevel: 9999,
            concurrentBuild: false));

    public Build(params string[] files)
        : this(NewDriver(), Project(files))
    {
    }

    public Build(GeneratorDriver driver, Compilation input)
    {
        Input = input;
        Driver = driver.RunGeneratorsAndUpdateCompilation(input, out Compilation output, out ImmutableArray<Diagnostic> reported);
        (Output, Reported) = (output, [.. reported.Where(diagnostic => !diagnostic.IsSuppressed)]);
        Assert.True(Result.Exception is null, $"{Result.Exception}\n{input.SyntaxTrees.First()}");
    }

    public GeneratorDriver Driver { get; }

    public Compilation Input { get; }

    public Compilation Output { get; }

    /// <summary>The generator's diagnostics.</summary>
    public Diagnostic[] Reported { get; }

    public GeneratorRunResult Result => Driver.GetRunResult().Results.Single();

    public string Generated => string.Concat(Result.GeneratedSources.Select(source => source.SourceText.ToString()));

    /// <summary>The compiler's errors and warnings inside generated code.</summary>
    public IEnumerable<Diagnostic> InGeneratedCode =>
        Result.GeneratedSources.SelectMany(source => Output.GetSemanticModel(source.SyntaxTree).GetDiagnostics()).Where(IsShown);

    public static SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, Parsing, path);

    public static Compilation Project(params string[] files) =>
        Empty.AddSyntaxTrees(files.Select((file, i) => Parse(file, $"File{i}.cs")));

    public static GeneratorDriver NewDriver() => CSharpGeneratorDriver.Create(
        [new DecompositionGenerator().AsSourceGenerator()], parseOptions: Parsing,
        driverOptions: new(default, trackIncrementalGeneratorSteps: true));

    /// <summary>Compiles with warnings as errors, and loads the result.</summary>
    public Assembly Load(params MetadataReference[] references)
    {
        using var image = new MemoryStream();
        Assert.Empty(Reported);
        Assert.Empty(
            Output.AddReferences(references).Emit(image).Diagnostics.Where(IsShown).Select(diagnostic => diagnostic.ToString()));
        image.Position = 0;
        return new AssemblyLoadContext(null).LoadFromStream(image);
    }

    private static bool IsShown(Diagnostic diagnostic) => diagnostic.Severity >= DiagnosticSeverity.Warning;
}
