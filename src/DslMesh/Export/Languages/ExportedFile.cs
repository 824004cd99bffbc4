using DslMesh.Generator;

namespace DslMesh;

/// <summary>A function of the point.</summary>
/// <param name="Name">u, grad_u or f.</param>
/// <param name="Shape">Empty for a scalar.</param>
/// <param name="Entries">Row by row.</param>
internal sealed record ExportedFunction(string Name, int[] Shape, Expr[] Entries);

/// <summary>All that an export says, in no language yet.</summary>
/// <param name="Sheet">Has the nodes and their names.</param>
/// <param name="Comments">The formula and the equation, a line each.</param>
/// <param name="HasBanks">Whether the functions also take a point inside, which names the bank of a slit.</param>
/// <param name="Functions">u, grad_u and f.</param>
internal sealed record ExportedFile(Sheet Sheet, string[] Comments, bool HasBanks, ExportedFunction[] Functions);
