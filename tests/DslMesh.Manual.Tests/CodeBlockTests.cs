using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Manual.Tests;

/// <summary>
/// Compiles each C# block of the manual as a program of its own. One fenced as "csharp error" must get a diagnostic of ours.
/// </summary>
public partial class CodeBlockTests
{
    private const string Usings = """
        global using System;
        global using System.Collections.Generic;
        global using System.IO;
        global using System.Linq;
        global using System.Threading;
        global using System.Threading.Tasks;
        global using DslMesh;
        global using static System.Math;
        """;

    private static readonly string Manual = Path.Combine(AppContext.BaseDirectory, "manual");

    /// <summary>Allows the lines that name a single file's packages.</summary>
    private static readonly CSharpParseOptions SingleFile =
        CSharpParseOptions.Default.WithFeatures([new("FileBasedProgram", "true")]);

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Path.GetFileName(path) != "DslMesh.Generator.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static TheoryData<string, int> Blocks
    {
        get
        {
            TheoryData<string, int> blocks = [];
            foreach (string page in Directory.GetFiles(Manual, "*.md"))
            {
                foreach (int index in Enumerable.Range(0, Fence().Count(File.ReadAllText(page))))
                {
                    blocks.Add(Path.GetFileName(page), index);
                }
            }

            return blocks;
        }
    }

    [Theory]
    [MemberData(nameof(Blocks))]
    public void TheBlockCompilesUnlessItShowsAMistake(string page, int index)
    {
        Match block = Fence().Matches(File.ReadAllText(Path.Combine(Manual, page)))[index];
        SyntaxTree code = CSharpSyntaxTree.ParseText(block.Groups["code"].Value, SingleFile);
        bool isProgram = code.GetCompilationUnitRoot().Members.Any(member => member is GlobalStatementSyntax);
        var options = new CSharpCompilationOptions(
            isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
            nullableContextOptions: NullableContextOptions.Enable);
        IIncrementalGenerator[] generators =
        [
            .. System.Reflection.Assembly.Load("DslMesh.Generator").GetTypes()
            .Where(type => type.IsAssignableTo(typeof(IIncrementalGenerator)))
                .Select(type => (IIncrementalGenerator)Activator.CreateInstance(type)!),
        ];
        CSharpGeneratorDriver.Create(generators).WithUpdatedParseOptions(SingleFile).RunGeneratorsAndUpdateCompilation(
            CSharpCompilation.Create("Block", [code, CSharpSyntaxTree.ParseText(Usings, SingleFile)], References, options),
            out Compilation result, out var ours);

        string[] problems =
        [
            .. ours.Concat(result.GetDiagnostics()).Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning)
                .Select(diagnostic => $"{diagnostic.Id}: {diagnostic.GetMessage(CultureInfo.InvariantCulture)}"),
        ];
        if (block.Groups["error"].Success)
        {
            Assert.Contains(problems, problem => problem.StartsWith("DSLM", StringComparison.Ordinal));
        }
        else
        {
            Assert.True(problems.Length == 0, string.Join('\n', problems));
        }
    }

    [GeneratedRegex(@"^```csharp(?<error> error)?\r?\n(?<code>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();
}
