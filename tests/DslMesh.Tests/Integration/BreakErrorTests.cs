using static System.FormattableString;
using static System.Math;

namespace DslMesh.Tests;

/// <summary>Powers of the distance from a break, as in benchmark 10 of Mitchell's NIST collection.</summary>
public class BreakErrorTests
{
    private static readonly Point Normal = new(1, -0.6, -0.17);

    [Theory]
    [InlineData(1.1, 2, 7)]
    [InlineData(1.5, 2, 9)]
    [InlineData(2.5, 2, 2)]
    public void ABreakMayRunThroughCells(double alpha, int dimension, int bisections)
    {
        Mesh mesh = (dimension == 2 ? Domains.Square() : Domains.Cube()).RefineUniformly(bisections);
        string level = dimension == 2 ? "x - 0.6*y - 0.6" : "x - 0.6*y - 0.17*z - 0.6";
        IDecomposition u = Parse(Invariant($"s = {level}; s > 0 ? s^{alpha} : 0"), mesh);
        LagrangeFunction uh = new LagrangeSpace(mesh, 1).Interpolate(u);
        (Point normal, double square) = (dimension == 2 ? Normal with { Z = 0 } : Normal, 0);
        for (int cell = 0; cell < mesh.CellCount; cell++)
        {
            Simplex corners = mesh.CornersFrom(cell, default), gradients = corners.BarycentricGradients(dimension);
            (Point slope, double[] levels) = (default, new double[dimension + 1]);
            for (int corner = 0; corner <= dimension; corner++)
            {
                levels[corner] = Point.Dot(normal, corners[corner]) - 0.6;
                slope += Pow(Max(0, levels[corner]), alpha) * gradients[corner];
            }

            square += mesh.CellVolume(cell) * ((Point.Dot(normal, normal) * alpha * alpha * Mean(levels, (2 * alpha) - 2))
                - (2 * alpha * Point.Dot(normal, slope) * Mean(levels, alpha - 1)) + Point.Dot(slope, slope));
        }

        Assert.Equal(1, uh.ErrorTo(u).H1Seminorm / Sqrt(square), 1e-7);
    }

    [Fact]
    [Trait("Category", "Sweep")]
    public void SoItMayIn3D() => ABreakMayRunThroughCells(1.1, 3, 9);

    [Theory]
    [InlineData(1.1, 0.4)]
    [InlineData(0.6, 0)]
    public void ABreakMayFollowEdges(double alpha, double beta)
    {
        Mesh mesh = Trapezoids(beta);
        ErrorNorms norms = Norms(mesh, Parse(Invariant($"s = x - {beta}*(y + 1); s > 0 ? s^{alpha} : 0"), mesh), degree: 3);
        Assert.Equal(1, norms.L2 / Sqrt(Integral(2 * alpha)), 1e-7);
        Assert.Equal(1, norms.H1Seminorm / Sqrt((1 + (beta * beta)) * alpha * alpha * Integral((2 * alpha) - 2)), 1e-7);

        double Integral(double power) =>
            (beta == 0 ? 2 : (1 - Pow(1 - (2 * beta), power + 2)) / (beta * (power + 2))) / (power + 1);
    }

    [Fact]
    public void ABreakMayBeCurved()
    {
        Mesh mesh = Domains.Square();
        ErrorNorms norms = Norms(mesh, Parse("s = 0.4 - x^2 - y^2; s > 0 ? s^1.5 : 0", mesh), degree: 1);
        Assert.Equal(1, norms.L2 / Sqrt(PI * Pow(0.4, 4) / 4), 1e-7);
        Assert.Equal(1, norms.H1Seminorm / Sqrt(1.5 * PI * Pow(0.4, 3)), 1e-7);
    }

    [Fact]
    public void WhatRoundingHidesAlongAnObliqueBreakIsRefused()
    {
        Mesh mesh = Trapezoids(0.4);
        IDecomposition u = Parse("s = x - 0.4*(y + 1); s > 0 ? s^0.6 : 0", mesh);
        Assert.Contains("two pieces of its formula", Assert.Throws<ArgumentException>(() => Norms(mesh, u, degree: 1)).Message);
    }

    /// <summary>The mean of a power of the positive part of a linear function on a simplex, by Hermite and Genocchi.</summary>
    private static double Mean(double[] levels, double power)
    {
        double[] differences = [.. levels.Select(level => Pow(Max(0, level), power + levels.Length - 1))];
        for (int order = 1; order < levels.Length; order++)
        {
            for (int i = 0; i + order < levels.Length; i++)
            {
                double quotient = (differences[i + 1] - differences[i]) / (levels[i + order] - levels[i]);
                differences[i] = quotient * order / (power + order);
            }
        }

        return differences[0];
    }

    private static Mesh Trapezoids(double beta) =>
        Mesh.Create(2, [-1, -1, 0, -1, 1, -1, -1, 1, 2 * beta, 1, 1, 1], [0, 1, 3, 1, 4, 3, 1, 2, 5, 1, 5, 4]);

    private static IDecomposition Parse(string text, Mesh mesh) =>
        TextFormula.Parse(text).ToDecomposition(mesh.Dimension, new(0, 0));

    private static ErrorNorms Norms(Mesh mesh, IDecomposition u, int degree)
    {
        var space = new LagrangeSpace(mesh, degree);
        return space.FromValues(new double[space.NodeCount]).ErrorTo(u);
    }
}
