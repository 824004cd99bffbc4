using System.Collections.Immutable;
using System.Composition;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.CodeFixes;

/// <summary>Turns 2 / 3 into 2.0 / 3, in a formula and in the constants and helpers that it reads.</summary>
[ExportCodeFixProvider(LanguageNames.CSharp)]
[Shared]
public sealed class IntegerDivisionFix : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["DSLM013"];

    /// <inheritdoc/>
    public override FixAllProvider? GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Solution solution = context.Document.Project.Solution;
        SemanticModel? model = await context.Document.GetSemanticModelAsync(context.CancellationToken).ConfigureAwait(false);
        SyntaxNode? member = model?.SyntaxTree.GetRoot(context.CancellationToken).FindNode(context.Span)
            .FirstAncestorOrSelf<MemberDeclarationSyntax>();
        if (member is null || Divisions(model!.Compilation, member, context.CancellationToken) is not [var first, ..] divisions)
        {
            return;
        }

        string title =
            $"Write {Real(first).WithoutTrivia()}{(divisions.Count > 1 ? ", and likewise in the rest of the formula" : "")}";
        context.RegisterCodeFix(
            CodeAction.Create(
                title,
                cancellationToken => Task.FromResult(divisions.GroupBy(division => division.SyntaxTree).Aggregate(
                    solution,
                    (changed, file) => changed.WithDocumentSyntaxRoot(
                        solution.GetDocumentId(file.Key)!,
                        file.Key.GetRoot(cancellationToken).ReplaceNodes(file, (_, division) => Real(division))))),
                nameof(IntegerDivisionFix)),
            context.Diagnostics);
    }

    /// <summary>
    /// All are mended at once: with the exponent alone, Sin(2 / 3 * theta) would be 0, and nothing would say so.
    /// </summary>
    private static List<BinaryExpressionSyntax> Divisions(
        Compilation compilation, SyntaxNode start, CancellationToken cancellationToken)
    {
        List<BinaryExpressionSyntax> found = [];
        List<SyntaxNode> read = [start];
        for (int i = 0; i < read.Count; i++)
        {
            SemanticModel model = compilation.GetSemanticModel(read[i].SyntaxTree);
            found.AddRange(read[i].DescendantNodes().OfType<BinaryExpressionSyntax>()
                .Where(division => DropsRemainder(model.GetOperation(division, cancellationToken))));
            read.AddRange([
                .. read[i].DescendantNodes().OfType<IdentifierNameSyntax>()
                    .Select(name => model.GetSymbolInfo(name, cancellationToken).Symbol)
                    .Where(symbol => symbol is IFieldSymbol or IPropertySymbol or IMethodSymbol)
                    .SelectMany(symbol => symbol!.DeclaringSyntaxReferences)
                    .Where(place => compilation.ContainsSyntaxTree(place.SyntaxTree))
                    .Select(place => place.GetSyntax(cancellationToken)).Except(read),
            ]);
        }

        return [.. found.Distinct()];
    }

    /// <summary>Only a quotient that goes on to become a double: one that stays an index or a count is meant so.</summary>
    private static bool DropsRemainder(IOperation? operation)
    {
        if (operation is not IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } division
            || (division.LeftOperand.ConstantValue.Value, division.RightOperand.ConstantValue.Value)
                is not (int a, int b and not (0 or -1))
            || a % b == 0)
        {
            return false;
        }

        IOperation? user = operation.Parent;
        while (user is IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus or UnaryOperatorKind.Plus }
            or IBinaryOperation { OperatorKind: >= BinaryOperatorKind.Add and <= BinaryOperatorKind.Divide })
        {
            user = user.Parent;
        }

        return user is IConversionOperation { Type.SpecialType: SpecialType.System_Double }
            or IVariableInitializerOperation { Parent.Parent.Syntax: VariableDeclarationSyntax { Type.IsVar: true } };
    }

    private static BinaryExpressionSyntax Real(BinaryExpressionSyntax division) =>
        IsDigits(division.Left) ? division.WithLeft(WithPoint(division.Left))
        : IsDigits(division.Right) ? division.WithRight(WithPoint(division.Right))
        : division.WithRight(SyntaxFactory.ParseExpression($"(double){division.Right}").WithTriviaFrom(division.Right));

    private static bool IsDigits(ExpressionSyntax operand) => operand.ToString().TrimStart('-').All(char.IsDigit);

    private static ExpressionSyntax WithPoint(ExpressionSyntax number) =>
        SyntaxFactory.ParseExpression($"{number}.0").WithTriviaFrom(number);
}
