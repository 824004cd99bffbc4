using System.Collections.Immutable;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

internal sealed partial class Interpreter
{
    /// <summary>A function of Math, double or Cutoff.</summary>
    private Value? Function(IInvocationOperation call)
    {
        if (KnownFunctions.Find(call.TargetMethod) is not { } function
            || (call.Arguments[0].Value.Type.IsInteger() && IsUniform(call)))
        {
            return null;
        }

        Expr[] arguments =
            [.. call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => NumberOf(argument.Value))];
        bool uniform = arguments.All(argument => argument.IsUniform);
        return uniform && !KnownFunctions.IsExact(call.TargetMethod) && IsUniform(call) ? Host(call) : function(arguments) switch
        {
            Expr[] items => new TupleValue([.. items.Select(item => new Number(item))]),
            Expr result => new Number(result),
            var advice => throw new ReadingException(Rules.UnsupportedCall, call.Syntax, call.Syntax.Excerpt(), (string)advice),
        };
    }

    /// <summary>A call of a helper or a getter. Null if it is left to the user's type.</summary>
    private Value? Call(IOperation call, IMethodSymbol method, IOperation? instance, ImmutableArray<IArgumentOperation> arguments)
    {
        IBlockOperation? body = method.IsOverridable() ? null : sources.BodyOf(method);
        bool readable = body is not null && IsPlain(method)
            && arguments.All(argument => argument.ArgumentKind is ArgumentKind.Explicit or ArgumentKind.DefaultValue
                && argument.Parameter?.RefKind is RefKind.None or RefKind.In);
        List<IOperation> values =
            [.. arguments.OrderBy(argument => argument.Parameter?.Ordinal).Select(argument => argument.Value)];
        if (method.ContainingType.IsExtension && instance is not null)
        {
            (values, instance) = ([instance, .. values], null);
        }

        if (method.MethodKind != MethodKind.LocalFunction && IsUniform(call))
        {
            return readable && IsStructured(call.Type) ? TryInline(call, method, body!, instance, values) : null;
        }

        if (call is IPropertyReferenceOperation && !readable)
        {
            return null;
        }

        return readable
            ? Inline(call, method, body!, instance, values)
            : throw new ReadingException(
                Rules.UnsupportedCall, call.Syntax, call.Syntax.Excerpt(),
                Advice.ForCall(method, sources.BodyOf(method) is not null));
    }

    /// <summary>
    /// An operator that the project declares, as in an extension of tuples. Null if it is left to the user's type.
    /// </summary>
    private Value? Operator(IOperation call, IMethodSymbol method, params List<IOperation> operands) =>
        !IsUniform(call) && IsPlain(method) && sources.BodyOf(method) is { } body
            ? Inline(call, method, body, null, operands)
            : null;

    private static bool IsPlain(IMethodSymbol method) =>
        !method.IsGenericMethod
        && method.ContainingType is not ({ IsExtension: true, Arity: > 0 } or { ExtensionParameter.RefKind: RefKind.Ref });

    /// <summary>
    /// What does not depend on the point may be any code, but what is read of it can be checked at compile time.
    /// </summary>
    private Value? TryInline(
        IOperation call, IMethodSymbol method, IBlockOperation body, IOperation? instance, List<IOperation> arguments)
    {
        (Scope before, Expr refusal, int spent) = (scope, Refusal, steps);
        try
        {
            scope = before with { IsOptional = true };
            Value value = Inline(call, method, body, instance, arguments);
            scope = before;
            if (Refusal == refusal)
            {
                return value;
            }
        }
        catch (ReadingException error) when (error.Report.Rule != Rules.CanChange || body.Descendants().Any(Sources.WritesField))
        {
            // Only a method that merely hands on a field that can change is an error.
        }

        (scope, Refusal, steps) = (before, refusal, steps > Limits.Steps && before.Calls.Length == 1 ? spent : steps);
        return null;
    }

    private Value Inline(
        IOperation call, IMethodSymbol method, IBlockOperation body, IOperation? instance, List<IOperation> arguments)
    {
        IMethodSymbol declared = method.AsWritten();
        if (scope.Calls.Any(declared.Same))
        {
            throw new ReadingException(Rules.Recursion, call.Syntax, method.Name);
        }

        if (body.Syntax.HasSyntaxErrors())
        {
            throw Broken(body);
        }

        Opaque? self = instance is null or IInstanceReferenceOperation
            ? scope.Instance
            : Evaluate(instance) as Opaque ?? throw ReadingException.Unsupported(instance.Syntax, "call a static method instead");
        ImmutableDictionary<ISymbol, Value> locals =
            method.MethodKind == MethodKind.LocalFunction ? scope.Locals : scope.Locals.Clear();
        ImmutableArray<IParameterSymbol> parameters = declared.Parameters;
        if (declared is { IsStatic: false, MethodKind: not MethodKind.LocalFunction, ContainingType.ExtensionParameter: { } own })
        {
            parameters = [own, .. parameters];
        }

        for (int i = 0; i < arguments.Count; i++)
        {
            locals = locals.SetItem(parameters[i], Evaluate(arguments[i]));
        }

        Scope caller = scope;
        scope = caller with { Calls = caller.Calls.Add(declared), Instance = self, Locals = locals };
        Value result = Execute(body);
        scope = caller;
        return result;
    }
}
