using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

// The point may choose an element of a list, or one of several objects; what is then read of each does not depend on the point.
internal sealed partial class Interpreter
{
    /// <summary>An element at an index that is constant on each piece.</summary>
    private Value? Element(IOperation element, IOperation list, IOperation index)
    {
        if ((IsUniform(index) && IsUniform(list)) || !index.Type.IsInteger())
        {
            return null;
        }

        Expr position = NumberOf(index);
        if (!position.IsWhole && !Steps.IsStep(position))
        {
            return null;
        }

        Value lists = Evaluate(list);
        return Expr.Memoize<Value>((part, map) =>
            part.IsWhole ? Part(lists, $"[{Literal.Of((int)part.Number)}]", element.Type!, list.Syntax)
            : part.Op == Op.Select
                ? Choose(graph.Select(part[0], graph.One, graph.Zero), map(part[1]), map(part[2]), index.Syntax)
            : throw ReadingException.Unsupported(element.Syntax, Advice.For(element)))(position);
    }

    /// <summary>
    /// A field or a property of an object that the point chooses, or the length of an array that is written as a list.
    /// </summary>
    private Value? Member(IMemberReferenceOperation read, IOperation instance)
    {
        if (IsUniform(instance))
        {
            return read.Member.Name == "Length" && instance.Type is IArrayTypeSymbol { Rank: 1 }
                && Evaluate(instance) is Opaque array && lengths.TryGetValue(array, out int length)
                ? new Number(graph.Constant(length))
                : null;
        }

        if (!read.Member.ContainingType.IsValueType && sources.ChangeAdvice(read.Member) is { } advice)
        {
            throw new ReadingException(Rules.CanChange, read.Syntax, read.Member.Name, advice);
        }

        bool isStored = read is IFieldReferenceOperation || sources.IsPure((read.Member as IPropertySymbol)?.GetMethod);
        return isStored && sources.CanReach(read.Member)
            ? Part(Evaluate(instance), "." + Symbols.Identifier(read.Member.Name), read.Type!, instance.Syntax)
            : null;
    }

    /// <param name="whole">An object, or a choice between objects.</param>
    /// <param name="access">What follows it in C#: an index in brackets, or a dot and a name.</param>
    /// <param name="type">The type of the part.</param>
    /// <param name="at">The code for the object.</param>
    private Value Part(Value whole, string access, ITypeSymbol type, SyntaxNode at) => whole switch
    {
        Choice choice =>
            Choose(choice.Condition, Part(choice.First, access, type, at), Part(choice.Second, access, type, at), at),
        Opaque opaque => Wrap(
            Hosts.Add(
                Hosts.All[opaque.HostValue].Label + access, TypeName(type, at),
                (_, name) => Guarded(name(opaque.HostValue) + access, scope.Guard, name)),
            type),
        _ => throw ReadingException.Unsupported(at, "keep what depends on the point in doubles and tuples of them"),
    };
}
