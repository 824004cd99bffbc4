namespace DslMesh;

/// <summary>What a 2D elastic body stands for.</summary>
public enum Plane
{
    /// <summary>The cross-section of a long body, which cannot move along its length.</summary>
    Strain,

    /// <summary>A thin plate of thickness 1, free of stress across it.</summary>
    Stress,
}
