using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace DslMesh.CodeFixes;

/// <summary>Declares a decomposition, and the types around it, partial.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class PartialTypeFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DSLM001"];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        SyntaxNode? root = await context.Document.GetSyntaxRootAsync(context.CancellationToken).ConfigureAwait(false);
        if (root?.FindNode(context.Span) is TypeDeclarationSyntax type)
        {
            // The generator names one type at a time, from the outside in.
            IEnumerable<TypeDeclarationSyntax> closed = type.DescendantNodesAndSelf().OfType<TypeDeclarationSyntax>()
                .Where(IsMarked).SelectMany(marked => marked.AncestorsAndSelf().OfType<TypeDeclarationSyntax>()).Append(type)
                .Distinct().Where(part => !part.Modifiers.Any(SyntaxKind.PartialKeyword));
            context.RegisterCodeFix(
                CodeAction.Create(
                    $"Make '{type.Identifier.ValueText}' partial",
                    _ => Task.FromResult(context.Document.WithSyntaxRoot(root.ReplaceNodes(closed, (_, part) => Partial(part)))),
                    nameof(PartialTypeFix)),
                context.Diagnostics);
        }
    }

    private static bool IsMarked(TypeDeclarationSyntax type) => type.AttributeLists.SelectMany(list => list.Attributes)
        .Any(attribute => attribute.Name.GetLastToken().ValueText is "Decomposition" or "DecompositionAttribute");

    /// <summary>The modifier stands last, and takes over what came before the keyword.</summary>
    private static TypeDeclarationSyntax Partial(TypeDeclarationSyntax type) => type.WithKeyword(type.Keyword.WithLeadingTrivia())
        .AddModifiers(SyntaxFactory.Token(type.Keyword.LeadingTrivia, SyntaxKind.PartialKeyword, [SyntaxFactory.Space]));
}
