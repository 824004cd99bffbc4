namespace DslMesh;

/// <summary>
/// Marks a partial class, record or struct whose <see cref="RegularAttribute"/> and <see cref="SingularAttribute"/> methods
/// add up to a function u. The source generator makes the type an <see cref="IDecomposition"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Struct, Inherited = false)]
public sealed class DecompositionAttribute : Attribute
{
    /// <summary>The dimension of the space: 2, the default, or 3.</summary>
    public int Dimension { get; set; } = 2;

    /// <summary>Derivative bounds reach the order <c>MaxDegree + 1</c>. From 1 to 8; the default is 4.</summary>
    public int MaxDegree { get; set; } = 4;
}
