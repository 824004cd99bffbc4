namespace DslMesh;

/// <summary>
/// Marks a part of u₀: a method of any of <c>x</c>, <c>y</c> and <c>z</c> that is continuous, and smooth inside each coarse cell.
/// </summary>
[AttributeUsage(AttributeTargets.Method, Inherited = false)]
public sealed class RegularAttribute : Attribute;
