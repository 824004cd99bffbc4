namespace DslMesh.Generator;

/// <summary>Every diagnostic. Each has an entry in docs/diagnostics.md.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor NotPartial = Error(
        "DSLM001", "The type is not partial", "Declare '{0}' partial, so that the generator can add to the decomposition");

    public static readonly DiagnosticDescriptor UnsupportedType = Error(
        "DSLM002", "The type cannot be a decomposition", "'{0}' cannot be a decomposition: {1}");

    public static readonly DiagnosticDescriptor BadSetting = Error(
        "DSLM003", "Dimension or MaxDegree is out of range", "{0} is {1}, but must be {2}");

    public static readonly DiagnosticDescriptor Clash = Error(
        "DSLM004", "A name clashes with a generated member", "'{0}' clashes with the generated member of that name; rename it");

    public static readonly DiagnosticDescriptor BadMethod = Error(
        "DSLM005", "The method cannot be a formula", "'{0}' cannot be a formula: {1}");

    public static readonly DiagnosticDescriptor UnknownParameter = Error(
        "DSLM006", "Unknown parameter", "'{0}' is no parameter of {1}; use a double named {2}");

    public static readonly DiagnosticDescriptor BadPlacement = Error(
        "DSLM007", "Wrong At, Direction, Cut, Axis, Meridian or Frame", "{0}");

    public static readonly DiagnosticDescriptor UnsupportedCall = Error(
        "DSLM008", "Unsupported call", "'{0}' cannot be differentiated: {1}");

    public static readonly DiagnosticDescriptor UnsupportedCode = Error(
        "DSLM009", "Unsupported statement or expression", "'{0}' is outside the language of formulas: {1}");

    public static readonly DiagnosticDescriptor Recursion = Error(
        "DSLM010", "Recursion",
        "'{0}' calls itself with a value that depends on the point; write the formula out without recursion");

    public static readonly DiagnosticDescriptor CanChange = Error(
        "DSLM011", "A formula reads something that can change", "'{0}' can change, but a formula reads its parameters once; {1}");

    public static readonly DiagnosticDescriptor Inaccessible = Error(
        "DSLM012", "A helper reads a member that the decomposition cannot reach",
        "'{0}' is out of the reach of the code generated in '{1}'; make it a constant or internal, or pass its value "
        + "as an argument");

    public static readonly DiagnosticDescriptor GammaNotPositive = Error(
        "DSLM013", "The exponent is not positive", "The exponent γ of r in this term is {0}, but must be positive; {1}");

    public static readonly DiagnosticDescriptor VaryingExponent = Error(
        "DSLM014", "The exponent depends on the point",
        "The exponent of r depends on the point; use a constant, a readonly field or a constructor parameter");

    public static readonly DiagnosticDescriptor OutsideForm = Error(
        "DSLM015", "The formula is outside the form", "This is not a sum of terms c·r^γ·(ln r)^k·g·χ: {0}");

    public static readonly DiagnosticDescriptor Jump = Error(
        "DSLM016", "g jumps at a break",
        "g jumps from {0} to {1} at {2}; make the pieces meet, or put the jump on the cut, where theta starts");

    public static readonly DiagnosticDescriptor KinkOnAxis = Warning(
        "DSLM017", "g is not smooth on the axis",
        "g = {0} is not known to be smooth on the axis, so the bounds on its derivatives are +∞; write it with nx, ny "
        + "and nz if it is");

    public static readonly DiagnosticDescriptor BadConstant = Error(
        "DSLM018", "A constant is out of range", "{0}");

    public static readonly DiagnosticDescriptor TooLarge = Error(
        "DSLM019", "The formula is too large", "The formula has more than {0}; split it into several marked methods");

    public static readonly DiagnosticDescriptor DoesNotCompile = Error(
        "DSLM020", "The formula does not compile",
        "The generator cannot read this code; fix the compiler's errors in it, and move uses of generated members into "
        + "a method or a field");

    public static readonly DiagnosticDescriptor Stray = Warning(
        "DSLM021", "A marked method is outside a decomposition",
        "'{0}' has no effect here; make it a method of a [Decomposition] type");

    public static readonly DiagnosticDescriptor Empty = Warning(
        "DSLM022", "The decomposition is empty",
        "'{0}' has no formula and is 0 everywhere; mark a method [Regular] or [Singular]");

    private static DiagnosticDescriptor Error(string id, string title, string message) =>
        new(id, title, message, "DslMesh", DiagnosticSeverity.Error, isEnabledByDefault: true);

    private static DiagnosticDescriptor Warning(string id, string title, string message) =>
        new(id, title, message, "DslMesh", DiagnosticSeverity.Warning, isEnabledByDefault: true);
}
