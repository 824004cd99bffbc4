using System.Collections.Immutable;
using System.Globalization;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace DslMesh.Tool;

/// <summary>Compiles one C# file with the generator, in memory. No other class of the command touches Roslyn.</summary>
internal static class SourceCompiler
{
    private const int MostBytes = 1 << 20, MostShown = 10, LongestLine = 160;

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

    /// <param name="path">The file.</param>
    /// <param name="notice">Takes the generator's warnings.</param>
    /// <exception cref="CompilationException">The file has errors.</exception>
    public static Assembly Compile(string path, Action<string> notice)
    {
        CSharpParseOptions language = CSharpParseOptions.Default.WithFeatures([new("FileBasedProgram", "true")]);
        SyntaxTree tree = CSharpSyntaxTree.ParseText(Read(path), language, path);

        // A program's statements are compiled, since its types may be wanted, but never run.
        bool isProgram = tree.GetCompilationUnitRoot().Members.Any(member => member is GlobalStatementSyntax);
        var compilation = CSharpCompilation.Create(
            "Exact", [tree, CSharpSyntaxTree.ParseText(Usings, language)], References(),
            new CSharpCompilationOptions(
                isProgram ? OutputKind.ConsoleApplication : OutputKind.DynamicallyLinkedLibrary,
                optimizationLevel: OptimizationLevel.Release, nullableContextOptions: NullableContextOptions.Annotations));
        CSharpGeneratorDriver.Create([new Generator.DecompositionGenerator().AsSourceGenerator()], parseOptions: language)
            .RunGeneratorsAndUpdateCompilation(compilation, out Compilation whole, out ImmutableArray<Diagnostic> findings);

        using var image = new MemoryStream();
        EmitResult result = whole.Emit(image);
        Diagnostic[] errors = [.. result.Diagnostics.Concat(findings).Where(found => found.Severity == DiagnosticSeverity.Error)];
        if (errors.Length > 0)
        {
            throw new CompilationException(
                $"{path} has {Words.Count(errors.Length, "error")}.", [.. errors.Take(MostShown).SelectMany(Lines)]);
        }

        findings.Where(found => !found.IsSuppressed).Select(Line).ToList().ForEach(notice);
        return Assembly.Load(image.ToArray());
    }

    private static SourceText Read(string path) => new FileInfo(FilePaths.ToOpen(path)) switch
    {
        { Exists: false } => throw new FileNotFoundException($"Cannot read {path}: there is no such file."),
        { Length: > MostBytes } => throw new InvalidDataException($"{path} is larger than the 1 MiB that a C# file may have."),
        _ => SourceText.From(File.ReadAllText(FilePaths.ToOpen(path)), Encoding.UTF8),
    };

    private static IEnumerable<MetadataReference> References() =>
        from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where name is "DslMesh" or "DslMesh.Solvers" or "netstandard" || name.StartsWith("System.", StringComparison.Ordinal)
        select MetadataReference.CreateFromFile(path);

    private static string Line(Diagnostic diagnostic) =>
        CSharpDiagnosticFormatter.Instance.Format(diagnostic, CultureInfo.InvariantCulture);

    /// <summary>The message as a compiler gives it, and the line with a caret.</summary>
    private static string[] Lines(Diagnostic diagnostic)
    {
        if (diagnostic.Location is not { SourceTree: { } tree, SourceSpan: var span }
            || tree.GetText().Lines.GetLineFromPosition(span.Start) is not { Span.Length: <= LongestLine } line)
        {
            return [Line(diagnostic)];
        }

        string caret = "^".PadRight(Math.Max(1, Math.Min(span.End, line.End) - span.Start), '~');
        return
            [Line(diagnostic), "  " + line.ToString().Replace('\t', ' '), new string(' ', 2 + span.Start - line.Start) + caret];
    }
}
