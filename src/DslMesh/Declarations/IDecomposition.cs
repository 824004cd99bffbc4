using System.ComponentModel;
using DslMesh.CompilerServices;

namespace DslMesh;

/// <summary>A function u = u₀ + Σ uᵢ with point singularities. The source generator implements it.</summary>
/// <remarks>
/// Without a cell to decide the branch, theta is in [Cut, Cut + 2π). At its own singular point a term is 0, and so is each of its
/// derivatives that is unbounded there. A member of the wrong dimension throws <see cref="ArgumentException"/>.
/// All members are thread-safe.
/// </remarks>
public interface IDecomposition
{
    /// <summary>The formulas as the generator compiled them. Only generated code implements this.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    CompiledDecomposition Compiled { get; }

    /// <summary>The dimension of the space: 2 or 3.</summary>
    int Dimension => Compiled.Dimension;

    /// <summary>Derivative bounds reach the order <c>MaxDegree + 1</c>.</summary>
    int MaxDegree => Compiled.MaxDegree;

    /// <summary>The singular terms uᵢ.</summary>
    IReadOnlyList<ISingularTerm> Terms => Compiled.Terms;

    /// <summary>The value of u at a point.</summary>
    double Value(Point point) => Compiled.Value(point);

    /// <summary>The value of u in 2D.</summary>
    double Value(double x, double y) => Compiled.Value(x, y);

    /// <summary>The value of u in 3D.</summary>
    double Value(double x, double y, double z) => Compiled.Value(x, y, z);

    /// <summary>The gradient of u at a point.</summary>
    Point Gradient(Point point) => Compiled.Gradient(point);

    /// <summary>The gradient of u in 2D.</summary>
    (double X, double Y) Gradient(double x, double y) => Compiled.Gradient(x, y);

    /// <summary>The gradient of u in 3D.</summary>
    (double X, double Y, double Z) Gradient(double x, double y, double z) => Compiled.Gradient(x, y, z);

    /// <summary>The second derivatives of u at a point.</summary>
    /// <exception cref="NotSupportedException">The type was compiled with release 0.1.0.</exception>
    SymmetricTensor Hessian(Point point) => Compiled.Hessian(point);

    /// <summary>The second derivatives of u in 2D.</summary>
    SymmetricTensor Hessian(double x, double y) => Compiled.Hessian(x, y);

    /// <summary>The second derivatives of u in 3D.</summary>
    SymmetricTensor Hessian(double x, double y, double z) => Compiled.Hessian(x, y, z);

    /// <summary>The Laplacian of u at a point.</summary>
    double Laplacian(Point point) => Compiled.Laplacian(point);

    /// <summary>The Laplacian of u in 2D.</summary>
    double Laplacian(double x, double y) => Compiled.Laplacian(x, y);

    /// <summary>The Laplacian of u in 3D.</summary>
    double Laplacian(double x, double y, double z) => Compiled.Laplacian(x, y, z);

    /// <summary>Values and gradients at many points in 2D, on vector code. All spans have one length.</summary>
    void Evaluate(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> value, Span<double> dx, Span<double> dy) =>
        Compiled.Evaluate(x, y, value, dx, dy);

    /// <summary>Values and gradients at many points in 3D, on vector code. All spans have one length.</summary>
    void Evaluate(
        ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z,
        Span<double> value, Span<double> dx, Span<double> dy, Span<double> dz) =>
        Compiled.Evaluate(x, y, z, value, dx, dy, dz);
}
