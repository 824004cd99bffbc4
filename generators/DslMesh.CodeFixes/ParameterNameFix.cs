using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Rename;

namespace DslMesh.CodeFixes;

/// <summary>Renames a misspelt parameter to the coordinate that it is nearest to.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ParameterNameFix : CodeFixProvider
{
    // What people call the coordinates, each with the names that may be meant, the likeliest first.
    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["t"] = ["theta"],
        ["th"] = ["theta"],
        ["angle"] = ["theta"],
        ["phi"] = ["theta"],
        ["φ"] = ["θ"],
        ["ϕ"] = ["φ", "θ"],
        ["ϑ"] = ["θ"],
        ["rho"] = ["r"],
        ["ρ"] = ["r"],
        ["rad"] = ["r"],
        ["radius"] = ["r"],
        ["distance"] = ["r"],
    };

    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DSLM006"];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SemanticModel? model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        if (model?.SyntaxTree.GetRoot(context.CancellationToken).FindNode(context.Span) is not ParameterSyntax syntax
            || model.GetDeclaredSymbol(syntax, context.CancellationToken) is not { } parameter
            || !context.Diagnostics[0].Properties.TryGetValue("Names", out string? names)
            || Meant(parameter.Name, names!.Split([", "], StringSplitOptions.None)) is not { } meant
            || syntax.Parent!.Parent!.DescendantNodes().Any(node => Declares(node, meant)))
        {
            return;
        }

        context.RegisterCodeFix(
            CodeAction.Create(
                $"Rename '{parameter.Name}' to '{meant}'",
                cancellationToken => Renamer.RenameSymbolAsync(
                    context.Document.Project.Solution, parameter, default, meant, cancellationToken),
                nameof(ParameterNameFix)),
            context.Diagnostics);
    }

    private static bool Declares(SyntaxNode node, string name) =>
        node is ParameterSyntax or VariableDeclaratorSyntax or SingleVariableDesignationSyntax or ForEachStatementSyntax
        && node.ChildTokens().Any(token => token.ValueText == name);

    /// <summary>Null unless one name is the obvious one. Short names are all one slip apart, so only long ones count.</summary>
    private static string? Meant(string written, string[] allowed)
    {
        string lower = written.ToLowerInvariant().Replace("_", "");
        string[] near = [.. allowed.Where(name => name.Length > 2 && lower.Length > 2 && IsOneSlipApart(lower, name))];
        return allowed.Contains(written) ? null
            : allowed.Contains(lower) ? lower
            : Synonyms.TryGetValue(lower, out string[]? synonyms) ? synonyms.FirstOrDefault(allowed.Contains)
            : near is [var only] ? only
            : null;
    }

    /// <summary>A letter too many, too few or wrong, or two letters swapped.</summary>
    private static bool IsOneSlipApart(string a, string b)
    {
        int same = a.Zip(b, (first, second) => first == second).TakeWhile(isSame => isSame).Count();
        return Rest(a, 1) == Rest(b, 1) || Rest(a, 1) == Rest(b, 0) || Rest(a, 0) == Rest(b, 1)
            || (a.Length == b.Length && Rest(a, 2) == Rest(b, 2) && a[same] == b[same + 1] && a[same + 1] == b[same]);

        string Rest(string word, int skipped) => word.Substring(Math.Min(word.Length, same + skipped));
    }
}
