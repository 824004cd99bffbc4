using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace DslMesh.Generator;

/// <summary>What to write instead of an operation that is outside the language.</summary>
internal static class Advice
{
    public const string Steps = Functions.StepsAdvice;

    public static string For(IOperation operation) => operation switch
    {
        ILoopOperation =>
            "a loop needs a count that is known at compile time, and no break, continue or return; "
            + "move one that does not depend on the point into a method",
        IAssignmentOperation or IIncrementOrDecrementOperation =>
            "assign only to locals of the same method, each in a statement of its own",
        IExpressionStatementOperation { Operation: IInvocationOperation call }
            when call.TargetMethod.Parameters.Any(parameter => parameter.RefKind == RefKind.Out) =>
            "have the helper return a tuple in place of its out parameters",
        IExpressionStatementOperation => "a formula has no side effects; remove this statement",
        IDelegateCreationOperation or IAnonymousFunctionOperation =>
            "write a local function or a helper method instead of a lambda",
        IArrayElementReferenceOperation or IPropertyReferenceOperation { Property.IsIndexer: true } =>
            "an index must be a constant on each piece; choose it with a switch on the angle",
        IBinaryOperation { OperatorKind: BinaryOperatorKind.Remainder } => Steps,
        IConversionOperation or IBinaryOperation or IUnaryOperation when operation.Type.IsNumber() =>
            "what depends on the point must stay a double; for steps, write the pieces out with a switch",
        { Type: null } => "use only locals, assignments to them, if, switch and return",
        _ => "keep what depends on the point in doubles and tuples of them",
    };

    public static string ForCall(IMethodSymbol method, bool hasBody) => method switch
    {
        { MethodKind: MethodKind.DelegateInvoke } => "a delegate has no formula to read; call a method or a local function",
        _ when method.ContainingType.IsNamed("System.MathF") => "what depends on the point must stay a double; call Math instead",
        _ when method.IsOverridable() => "a derived type could replace it; make it sealed, or not virtual",
        _ when !hasBody =>
            "its source is not in this project; use the real functions of Math and double, or a helper made of them",
        _ => "pass doubles or tuples by value, to a method that is not generic in them",
    };
}
