using System.ComponentModel;

namespace DslMesh.CompilerServices;

/// <summary>
/// One marked method that returns a vector. Its kernels compute all components at once, each into its part of the site's sums,
/// so that they share their angles, powers and cutoffs. Each component is also a formula of its own.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class VectorFormula : Formula
{
    /// <summary>Starts a formula in the frame of its components.</summary>
    /// <param name="components">One for each dimension.</param>
    protected VectorFormula(Formula[] components)
        : base(components[0].Name, components.Length, maxDegree: 1, components[0].IsSingular ? components[0].Frame : null)
    {
        (Components, IsLine) = (components, components[0].IsLine);
        foreach (Formula component in components)
        {
            Reach = Math.Max(Reach, component.Reach);
        }
    }

    internal Formula[] Components { get; }

    /// <summary>Not supported: second derivatives are taken of each component.</summary>
    public sealed override void Laplacian<T>(Block<T> block, in Site<T> p) => throw new NotSupportedException();
}
