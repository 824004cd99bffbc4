using System.ComponentModel;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>
/// A vector field with point singularities, such as a displacement. It has one component for each dimension, along the global
/// axes. The source generator implements it on a type whose marked methods return tuples.
/// </summary>
/// <remarks>The conventions are those of <see cref="IDecomposition"/>. All members are thread-safe.</remarks>
public interface IVectorDecomposition
{
    /// <summary>The formulas as the generator compiled them. Only generated code implements this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    CompiledVectorDecomposition Compiled { get; }

    /// <summary>The dimension of the space, and the number of components: 2 or 3.</summary>
    int Dimension => Compiled.Dimension;

    /// <summary>Derivative bounds reach the order <c>MaxDegree + 1</c>.</summary>
    int MaxDegree => Compiled.MaxDegree;

    /// <summary>The components, each with its own terms, bounds and Hessian.</summary>
    IReadOnlyList<IDecomposition> Components => Compiled.Components;

    /// <summary>The singular terms of each component in turn.</summary>
    IReadOnlyList<ISingularTerm> Terms => Compiled.Terms;

    /// <summary>The field at a point.</summary>
    Point Value(Point point) => Compiled.Value(point);

    /// <summary>The field in 2D.</summary>
    (double X, double Y) Value(double x, double y) => Compiled.Value(x, y);

    /// <summary>The field in 3D.</summary>
    (double X, double Y, double Z) Value(double x, double y, double z) => Compiled.Value(x, y, z);

    /// <summary>The gradient of each component at a point: <c>.X.Y</c> is ∂uₓ/∂y.</summary>
    (Point X, Point Y, Point Z) Gradient(Point point) => Compiled.Gradient(point);

    /// <summary>The gradient of each component in 2D.</summary>
    ((double X, double Y) X, (double X, double Y) Y) Gradient(double x, double y) => Compiled.Gradient(x, y);

    /// <summary>The gradient of each component in 3D.</summary>
    (Point X, Point Y, Point Z) Gradient(double x, double y, double z) => Compiled.Gradient(x, y, z);

    /// <summary>The Laplacian of each component at a point.</summary>
    Point Laplacian(Point point) => Compiled.Laplacian(point);

    /// <summary>The Laplacian of each component in 2D.</summary>
    (double X, double Y) Laplacian(double x, double y) => Compiled.Laplacian(x, y);

    /// <summary>The Laplacian of each component in 3D.</summary>
    (double X, double Y, double Z) Laplacian(double x, double y, double z) => Compiled.Laplacian(x, y, z);

    /// <summary>Values and gradients at n points in 2D, on vector code. Component c of point i goes to c·n + i.</summary>
    void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy) =>
        Compiled.Evaluate(x, y, value, dx, dy);

    /// <summary>Values and gradients at n points in 3D, on vector code. Component c of point i goes to c·n + i.</summary>
    void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz) =>
        Compiled.Evaluate(x, y, z, value, dx, dy, dz);
}
