using System.Globalization;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

// Arithmetic in int and float keeps C#'s meaning: constants are folded as C# does, and the rest is left to the user's type.
internal sealed partial class Interpreter
{
    private Number? Constant(IOperation operation)
    {
        if (operation.ConstantValue is not { HasValue: true, Value: { } value } || !operation.Type.IsNumber())
        {
            return null;
        }

        NoteTruncation(operation, depth: 0);
        return new Number(
            graph.Constant(value is char letter ? letter : System.Convert.ToDouble(value, CultureInfo.InvariantCulture)));
    }

    private void NoteTruncation(IOperation constant, int depth)
    {
        foreach (IOperation part in constant.DescendantsAndSelf().TakeWhile(_ => Truncation is null && depth < 4))
        {
            if (part is IBinaryOperation { OperatorKind: BinaryOperatorKind.Divide } division
                && (division.LeftOperand.ConstantValue.Value, division.RightOperand.ConstantValue.Value) is (int a, int b))
            {
                NoteTruncation(a, b);
            }
            else if (((part as IFieldReferenceOperation)?.Field
                ?? (ISymbol?)(part as ILocalReferenceOperation)?.Local) is { } named
                && sources.InProject(named) is VariableDeclaratorSyntax { Initializer.Value: { } definition }
                && sources.ModelOf(definition).GetOperation(definition, sources.CancellationToken) is { } defined)
            {
                NoteTruncation(defined, depth + 1);
            }
        }
    }

    private void NoteTruncation(long a, long b)
    {
        if (b != 0 && a % b != 0)
        {
            Truncation ??= FormattableString.Invariant($"{a} / {b} divides integers and gives {a / b}, so write {a}.0 / {b}");
        }
    }

    private Value? Convert(IConversionOperation conversion)
    {
        ITypeSymbol? from = conversion.Operand.Type, to = conversion.Type;
        if (conversion.Operand is IThrowOperation
            || (IsStructured(to) && (from is null ? conversion.Operand is not IDefaultValueOperation : from.Same(to))))
        {
            return Evaluate(conversion.Operand);
        }

        if (conversion.OperatorMethod is not null || !IsStructured(from) || !IsStructured(to))
        {
            return null;
        }

        Value value = Evaluate(conversion.Operand);
        return value switch
        {
            Number when to.IsDouble()
                || (from?.SpecialType == SpecialType.System_Int32 && to?.SpecialType == SpecialType.System_Int64) => value,
            Number { Expr.IsConstant: true } number => Rounded(number.Expr.Number, to),
            Number { IsUniform: false } number when to.IsInteger() && Steps.Truncate(number.Expr) is { } whole =>
                new Number(whole),
            TupleValue when to is INamedTypeSymbol tuple
                && tuple.TupleElements.All(item => item.Type.IsDouble() || item.Type.IsBool()) => value,
            _ => null,
        };
    }

    /// <summary>A constant as its type holds it. Null for the rarer types, and where C# would overflow.</summary>
    private Number? Rounded(double value, ITypeSymbol? type) => type?.SpecialType switch
    {
        SpecialType.System_Single => new Number(graph.Constant((float)value)),
        SpecialType.System_Int32 or SpecialType.System_Int64 when Math.Abs(value) <= int.MaxValue =>
            new Number(graph.Constant(Math.Truncate(value))),
        _ => null,
    };

    private Number? Unary(IUnaryOperation unary) =>
        !unary.Type.IsNumber() ? null : unary.OperatorKind switch
        {
            UnaryOperatorKind.Plus => new Number(NumberOf(unary.Operand)),
            UnaryOperatorKind.Minus => new Number(-NumberOf(unary.Operand)),
            UnaryOperatorKind.Not => new Number(graph.Not(NumberOf(unary.Operand))),
            _ => null,
        };

    private Value? Binary(IBinaryOperation binary)
    {
        if (!binary.LeftOperand.Type.IsNumber() || !binary.RightOperand.Type.IsNumber())
        {
            return null;
        }

        Expr left = NumberOf(binary.LeftOperand);
        return binary.OperatorKind switch
        {
            BinaryOperatorKind.ConditionalAnd =>
                Branch(left, () => Evaluate(binary.RightOperand), () => new Number(graph.Zero), binary.Syntax),
            BinaryOperatorKind.ConditionalOr =>
                Branch(left, () => new Number(graph.One), () => Evaluate(binary.RightOperand), binary.Syntax),
            var kind => Operate(kind, binary.Type, left, NumberOf(binary.RightOperand)),
        };
    }

    private Number? Operate(BinaryOperatorKind kind, ITypeSymbol? type, Expr a, Expr b)
    {
        if (type.IsBool())
        {
            return Truth(kind, a, b) is { } truth ? new Number(truth) : null;
        }

        if (!type.IsDouble() && (Steps.IsStep(a) || Steps.IsStep(b))
            && Steps.Map(a, left => Steps.Map(b, right => Operate(kind, type, left, right)?.Expr)) is { } steps)
        {
            return new Number(steps);
        }

        bool constant = a.IsConstant && b.IsConstant;
        Expr? result = kind switch
        {
            BinaryOperatorKind.Add => a + b,
            BinaryOperatorKind.Subtract => a - b,

            // A factor 0 must not hide a wrong exponent of r from the checks.
            BinaryOperatorKind.Multiply
                when (a.Is(0) ? b : b.Is(0) ? a : null) is { } other && other.DependsOn(Dependence.Radius) =>
                graph.Verbatim(Op.Multiply, 0, graph.Zero, other),
            BinaryOperatorKind.Multiply => a * b,
            BinaryOperatorKind.Divide when type.IsDouble() || constant => a / b,
            BinaryOperatorKind.Remainder when constant => graph.Constant(a.Number % b.Number),
            BinaryOperatorKind.Remainder when type.IsDouble() && !a.IsUniform && Steps.Truncate(a / b) is { } quotient =>
                a - (b * quotient),
            _ => null,
        };
        if (constant && kind == BinaryOperatorKind.Divide && type.IsInteger())
        {
            NoteTruncation((long)a.Number, (long)b.Number);
        }

        // Integers that depend on the point are signs and the like, which doubles hold exactly.
        return result is null ? null
            : type.IsDouble() || (type.IsInteger() && !(a.IsUniform && b.IsUniform)) ? new Number(result)
            : constant ? Rounded(result.Number, type)
            : null;
    }

    private Expr? Truth(BinaryOperatorKind kind, Expr a, Expr b) => kind switch
    {
        BinaryOperatorKind.LessThan => Compare(Op.Less, a, b),
        BinaryOperatorKind.LessThanOrEqual => Compare(Op.LessOrEqual, a, b),
        BinaryOperatorKind.GreaterThan => Compare(Op.Less, b, a),
        BinaryOperatorKind.GreaterThanOrEqual => Compare(Op.LessOrEqual, b, a),
        BinaryOperatorKind.Equals => Compare(Op.Equal, a, b),
        BinaryOperatorKind.NotEquals or BinaryOperatorKind.ExclusiveOr => graph.Not(Compare(Op.Equal, a, b)),
        BinaryOperatorKind.And => graph.And(a, b),
        BinaryOperatorKind.Or => graph.Or(a, b),
        _ => null,
    };

    /// <summary>A comparison of a step, such as a sign, is made of the comparisons that choose the step.</summary>
    private Expr Compare(Op comparison, Expr a, Expr b) =>
        Steps.Map(a, left => Steps.Map(b, right => graph.Compare(comparison, left, right)))!;
}
