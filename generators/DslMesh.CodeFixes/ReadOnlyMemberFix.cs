using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.FindSymbols;

namespace DslMesh.CodeFixes;

/// <summary>Makes a field readonly, or a property init-only, unless some code changes it after construction.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class ReadOnlyMemberFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DSLM011"];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        (Solution solution, CancellationToken token) = (context.Document.Project.Solution, context.CancellationToken);
        SemanticModel? model = await context.Document.GetSemanticModelAsync(token).ConfigureAwait(false);
        if (model?.SyntaxTree.GetRoot(token).FindNode(context.Span, getInnermostNodeForTie: true) is not { } read
            || model.GetSymbolInfo(read, token).Symbol is not { DeclaringSyntaxReferences: [var place] } member
            || solution.GetDocument(place.SyntaxTree) is not { } document
            || Remedy(member, place.GetSyntax(token)) is not var (title, old, mended))
        {
            return;
        }

        // The declarators of one field declaration share its modifiers.
        SemanticModel declaring = (await document.GetSemanticModelAsync(token).ConfigureAwait(false))!;
        foreach (ISymbol affected in old is FieldDeclarationSyntax fields
            ? fields.Declaration.Variables.Select(variable => declaring.GetDeclaredSymbol(variable, token)!)
            : [member])
        {
            IEnumerable<ReferencedSymbol> uses =
                await SymbolFinder.FindReferencesAsync(affected, solution, token).ConfigureAwait(false);
            if (uses.SelectMany(use => use.Locations).Any(use => ChangesLater(affected, use.Location, token)))
            {
                return;
            }
        }

        context.RegisterCodeFix(
            CodeAction.Create(
                title,
                _ => Task.FromResult(
                    document.WithSyntaxRoot(old.SyntaxTree.GetRoot(token).ReplaceNode(old, mended)).Project.Solution),
                nameof(ReadOnlyMemberFix)),
            context.Diagnostics);
    }

    private static (string Title, SyntaxNode Old, SyntaxNode Mended)? Remedy(ISymbol member, SyntaxNode declaration)
    {
        if (declaration.Parent?.Parent is FieldDeclarationSyntax field
            && member is IFieldSymbol { IsVolatile: false, IsRequired: false })
        {
            SyntaxToken keyword = SyntaxFactory.Token(
                field.Declaration.GetLeadingTrivia(), SyntaxKind.ReadOnlyKeyword, [SyntaxFactory.Space]);
            return ($"Make '{member.Name}' readonly", field,
                field.WithDeclaration(field.Declaration.WithoutLeadingTrivia()).AddModifiers(keyword));
        }

        if (declaration is not PropertyDeclarationSyntax { AccessorList: { } list } || member.IsOverride || member.IsVirtual
            || list.Accessors.FirstOrDefault(accessor => accessor.IsKind(SyntaxKind.SetAccessorDeclaration)) is not { } setter)
        {
            return null;
        }

        SyntaxToken init = SyntaxFactory.Token(SyntaxKind.InitKeyword).WithTriviaFrom(setter.Keyword);
        return member.IsStatic
            ? ($"Remove the setter of '{member.Name}'", list, list.WithAccessors(list.Accessors.Remove(setter)))
            : ($"Make '{member.Name}' init-only", setter, SyntaxFactory.AccessorDeclaration(
                SyntaxKind.InitAccessorDeclaration, setter.AttributeLists, setter.Modifiers, init, setter.Body,
                setter.ExpressionBody, setter.SemicolonToken));
    }

    /// <summary>Whether a use of the member writes it where that would no longer compile.</summary>
    private static bool ChangesLater(ISymbol member, Location use, CancellationToken cancellationToken)
    {
        SyntaxNode target = use.SourceTree!.GetRoot(cancellationToken).FindNode(use.SourceSpan, getInnermostNodeForTie: true);
        bool isOwn = target.Parent is not MemberAccessExpressionSyntax { Expression: not ThisExpressionSyntax } access
            || access.Name != target || member.IsStatic;
        while (target.Parent is ParenthesizedExpressionSyntax or TupleExpressionSyntax
            or ArgumentSyntax { Parent: TupleExpressionSyntax }
            || (target.Parent is MemberAccessExpressionSyntax owner && owner.Name == target))
        {
            target = target.Parent;
        }

        bool isWritten = target.Parent switch
        {
            AssignmentExpressionSyntax assignment => assignment.Left == target,
            ArgumentSyntax argument => argument.RefKindKeyword.Kind() is SyntaxKind.RefKeyword or SyntaxKind.OutKeyword,
            { } other => other.Kind() is SyntaxKind.PreIncrementExpression or SyntaxKind.PreDecrementExpression
                or SyntaxKind.PostIncrementExpression or SyntaxKind.PostDecrementExpression or SyntaxKind.RefExpression,
            null => false,
        };
        bool isInitializer =
            target.Parent?.Parent?.Kind() is SyntaxKind.ObjectInitializerExpression or SyntaxKind.WithInitializerExpression;
        return isWritten && (isInitializer ? member is IFieldSymbol : !isOwn || !IsInConstructor(target, member));
    }

    private static bool IsInConstructor(SyntaxNode node, ISymbol member) =>
        node.Ancestors().FirstOrDefault(
                part => part is MemberDeclarationSyntax or AnonymousFunctionExpressionSyntax or LocalFunctionStatementSyntax)
            is ConstructorDeclarationSyntax constructor
        && constructor.Identifier.ValueText == member.ContainingType.Name
        && constructor.Modifiers.Any(SyntaxKind.StaticKeyword) == member.IsStatic;
}
