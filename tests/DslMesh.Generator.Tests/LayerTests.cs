using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.Generator.Tests;

/// <summary>A folder of a library uses only the folders before it. It is here because this project has the compiler.</summary>
public class LayerTests
{
    private const string Usings = "global using System; global using System.Collections.Generic; global using System.Linq; "
        + "global using System.IO; global using System.Threading;";

    /// <summary>Folders that are joined by a bar do not use each other.</summary>
    [Theory]
    [InlineData("DslMesh", "Numerics Declarations Texts Meshes Geometry Spaces Integration Bounds Grading Files Pictures Export")]
    [InlineData(
        "DslMesh.Solvers",
        "Algebra Assembly Solving Corners Adaptivity Answers Equations/Diffusion|Equations/Elasticity ReadyProblems")]
    public void AFolderUsesOnlyThoseBeforeIt(string project, string order)
    {
        string root = Path.Combine(Repository(), "src", project);
        (string Name, int Rank)[] folders =
            [.. order.Split(' ').SelectMany((names, rank) => names.Split('|').Select(name => (name, rank)))];
        Dictionary<SyntaxTree, (string Name, int Rank)> places =
            Directory.EnumerateFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(path => Path.GetRelativePath(root, path).Replace('\\', '/'))
            .Where(path => path.Split('/')[0] is not ("bin" or "obj"))
            .ToDictionary(
                path => CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(root, path)), path: path),
                path => Assert.Single(folders, folder => path.StartsWith(folder.Name + "/", StringComparison.Ordinal)));
        bool MayUse(SyntaxTree user, SyntaxTree used) => places[used] == places[user] || places[used].Rank < places[user].Rank;

        // Binding everything takes long, so only names that a later folder declares as a type or in a partial type are bound.
        ILookup<string, SyntaxTree> declared =
            places.Keys.SelectMany(Declared, (tree, name) => (tree, name)).ToLookup(pair => pair.name, pair => pair.tree);
        var compilation = CSharpCompilation.Create(
            project, [.. places.Keys, CSharpSyntaxTree.ParseText(Usings)], new Build("").Input.References.Where(IsNot(project)));
        string[] faults = [.. places.Keys.SelectMany(tree =>
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            return tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
                .Where(name => declared[name.Identifier.Text].Any(other => !MayUse(tree, other)))
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .Where(symbol => symbol is { Kind: not SymbolKind.Namespace, DeclaringSyntaxReferences.IsEmpty: false }
                    && !symbol.DeclaringSyntaxReferences.Any(reference => MayUse(tree, reference.SyntaxTree)))
                .Select(symbol => $"{tree.FilePath} uses {symbol} of {symbol!.Locations[0].SourceTree!.FilePath}");
        }).Distinct()];
        Assert.True(faults.Length == 0, string.Join('\n', faults));
    }

    private static Func<MetadataReference, bool> IsNot(string project) =>
        reference => Path.GetFileNameWithoutExtension(reference.Display) != project;

    private static IEnumerable<string> Declared(SyntaxTree tree) =>
        tree.GetRoot().DescendantNodes(node => node is not BaseTypeDeclarationSyntax).OfType<BaseTypeDeclarationSyntax>()
            .SelectMany(type => type is TypeDeclarationSyntax parts && parts.Modifiers.Any(SyntaxKind.PartialKeyword)
                ? parts.Members.Select(Name).Append(type.Identifier.Text)
                : [type.Identifier.Text]);

    private static string Name(MemberDeclarationSyntax member) =>
        member.ChildTokens().FirstOrDefault(token => token.IsKind(SyntaxKind.IdentifierToken)).Text;

    private static string Repository([CallerFilePath] string file = "") => Path.Combine(Path.GetDirectoryName(file)!, "..", "..");
}
