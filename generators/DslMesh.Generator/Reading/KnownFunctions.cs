using Microsoft.CodeAnalysis;

namespace DslMesh.Generator;

/// <summary>Tells which of the <see cref="Functions"/> a method is.</summary>
internal static class KnownFunctions
{
    public static Func<Expr[], object>? Find(IMethodSymbol method)
    {
        if (method is { Name: "Smooth", Parameters.Length: 3 } && method.ContainingType.IsNamed("DslMesh.Cutoff"))
        {
            return Functions.Cutoff;
        }

        if (method is { Name: "Min" or "Max" or "Abs" or "Clamp", ReturnType.SpecialType: SpecialType.System_Int32 }
            && (method.ContainingType.IsNamed("System.Math") || method.ContainingType.IsInteger()))
        {
            return a => OnSteps(method.Name, a);
        }

        bool real = method.ContainingType.IsNamed("System.Math") || method.ContainingType.IsDouble();
        if (!real || !method.IsStatic || !method.Parameters.Take(1).Any(first => first.Type.IsDouble()))
        {
            return null;
        }

        return Functions.Find(method.Name, method.Parameters.Length);
    }

    public static bool IsExact(IMethodSymbol method) => Functions.IsPrimitive(method.Name, method.Parameters.Length);

    /// <summary>The limits that keep the number of a sector in range.</summary>
    private static Expr OnSteps(string name, Expr[] a) => name switch
    {
        "Abs" => Steps.Map(a[0], step => step.Apply(Op.Abs))!,
        "Clamp" => OnSteps("Min", [OnSteps("Max", a), a[2]]),
        _ => Steps.Map(a[0], left => Steps.Map(a[1], right => left.Apply(name == "Min" ? Op.Min : Op.Max, right)))!,
    };
}
