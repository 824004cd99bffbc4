using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

// A loop whose count is known at compile time is written out, which is how a series is declared.
internal sealed partial class Interpreter
{
    private readonly Dictionary<Opaque, int> lengths = [];

    private void Unroll(ILoopOperation loop)
    {
        // A method that does not depend on the point runs its loops itself.
        if (scope.IsOptional || loop.Descendants().Any(IsJump))
        {
            throw ReadingException.Unsupported(loop.Syntax, Advice.For(loop));
        }

        if (loop is IForEachLoopOperation { LoopControlVariable: IVariableDeclaratorOperation variable } each)
        {
            IOperation array = each.Collection is IConversionOperation { IsImplicit: true } view ? view.Operand : each.Collection;
            if (Evaluate(array) is not Opaque list || !lengths.TryGetValue(list, out int length)
                || !variable.Symbol.Type.Same((array.Type as IArrayTypeSymbol)?.ElementType))
            {
                throw ReadingException.Unsupported(loop.Syntax, Advice.For(loop));
            }

            for (int i = 0; i < length; i++)
            {
                Bind(variable.Symbol, Part(list, $"[{Literal.Of(i)}]", variable.Symbol.Type, array.Syntax));
                Repeat([loop.Body]);
            }

            return;
        }

        var counted = loop as IForLoopOperation;
        IOperation? test =
            counted?.Condition ?? (loop is IWhileLoopOperation { ConditionIsTop: true } top ? top.Condition : null);
        Repeat(counted?.Before ?? []);
        while (test is not null && NumberOf(test) is { IsConstant: true } goesOn)
        {
            if (goesOn.Is(0))
            {
                return;
            }

            Repeat([loop.Body, .. counted?.AtLoopBottom ?? []]);
        }

        throw ReadingException.Unsupported(loop.Syntax, Advice.For(loop));

        void Repeat(IEnumerable<IOperation> statements)
        {
            foreach (IOperation statement in statements)
            {
                Execute(statement, () => Completed, onBreak: null);
            }
        }
    }

    /// <summary>The length of an array that is written as a list, here or in the initializer of a readonly member.</summary>
    private int? LengthOf(IOperation? array) => array switch
    {
        IConversionOperation { OperatorMethod: null } conversion => LengthOf(conversion.Operand),
        IArrayCreationOperation { DimensionSizes: [{ ConstantValue.Value: int length }] } => length,
        IArrayInitializerOperation list => list.ElementValues.Length,
        ICollectionExpressionOperation list when !list.Elements.Any(item => item is ISpreadOperation) => list.Elements.Length,
        IMemberReferenceOperation read when sources.DefinitionOf(read.Member) is { } definition
            && sources.ModelOf(definition)
                .GetOperation(definition, sources.CancellationToken) is { } list and not IMemberReferenceOperation =>
            LengthOf(list),
        _ => null,
    };
}
